"""What builds the book from its notebooks. Not part of the installed library."""
