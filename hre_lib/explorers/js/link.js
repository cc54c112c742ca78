/** A state as a URL fragment: #hre1-CHECKSUM-PAYLOAD. docs/explorers.md has the format. */

import { InputError } from "./entries.js";

const VERSION = 1;

/** @typedef {{title: string, seed?: number, state: unknown}} Link */

export const DAMAGED = "This link is damaged, perhaps cut short in copying. Nothing was changed.";

/** @param {Link} link */
export function toFragment(link) {
  const bytes = new TextEncoder().encode(JSON.stringify(link));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const payload = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#hre${VERSION}-${checksum(payload)}-${payload}`;
}

/** Null for a fragment that is not ours. @param {string} fragment @returns {Link | null} */
export function fromFragment(fragment) {
  const version = /^#hre(\d+)(?:-|$)/.exec(fragment)?.[1];
  if (!version) return null;
  if (Number(version) > VERSION) {
    throw new InputError("This link comes from a newer edition of the book. Nothing was changed.");
  }
  const [, check, payload] = /^#hre1-([0-9a-f]{8})-([\w-]+)$/.exec(fragment) ?? [];
  const link = payload && check === checksum(payload) ? decoded(payload) : null;
  if (typeof link?.title !== "string") throw new InputError(DAMAGED);
  return link;
}

/** @param {string} payload */
function decoded(payload) {
  try {
    const text = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(text, (c) => c.charCodeAt(0))));
  } catch {
    return null;
  }
}

/** 32-bit FNV-1a: without it, one wrong character could pass for another number. */
function checksum(/** @type {string} */ text) {
  let hash = 0x811c9dc5;
  for (const letter of text) hash = Math.imul(hash ^ letter.charCodeAt(0), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
