"""That the workbench loses no problem, and that those put aside can be told apart."""

import json
import random
import re

import pytest

from hre_lib.explorers import Workbench, _bundle
from tests.explorers.bench import Bench

# Plays [action, choice] pairs on a workbench that saves, and notes what it holds after each.
PLAY = """async ([traits, actions]) => {
    const { Frame } = modules["frame.js"], { keepSaved } = modules["workbench/saving.js"];
    const { withName, withWeight } = modules["workbench/sheet.js"];
    const { tookTable } = modules["workbench/files.js"];
    window.confirm = () => true;
    localStorage.clear();
    let frame, bench, count = 0;
    const load = () => {
        frame?.close();
        const own = JSON.parse(traits), root = document.createElement("div");
        const model = { get: key => own[key], set: (key, value) => (own[key] = value),
            save_changes() {}, on() {}, off() {} };
        frame = new Frame(root, model, true, modules["workbench/workbench.js"].Workbench);
        frame.start();
        keepSaved(frame, (bench = frame.app));
    };
    const press = (label, choice = 0) => {
        const all = [...frame.root.querySelectorAll("button")].filter(b => b.textContent === label
            && !b.closest(".hre-alternative, .hre-question"));
        all[choice % all.length]?.click();
    };
    const link = () => bench.open({ state: { names: [`P${count}`], pairs: [], weights: [1] } });
    const edit = () => bench.change(withWeight(bench.sheet.names.length ? bench.sheet
        : withName(bench.sheet, 0, `P${count}`), 0, { value: count, unit: "" }));
    const special = { reload: load, link, edit,
        make: () => (press("Start empty"), edit(), count++, edit()),
        file: () => tookTable(bench, `first,second,ratio\\nP${count},other,2`) };
    load();
    const states = [];
    for (const [action, choice] of actions) {
        count++;
        (special[action] ?? (() => press(action, choice)))(choice);
        await null; // the drawing, after which the work is saved
        states.push({ open: bench.sheet, aside: bench.history.aside.map(work => work.sheet),
            isLooking: bench.isLooking, example: bench.history.example });
    }
    return JSON.stringify(states);
}"""
ACTIONS = ["make", "edit", "link", "file", "reload", "Start empty", "Reset", "×", "Bring it back"]
ACTIONS += ["Bring back", "Redo"] * 2 + ["Undo"] * 5


def held(state):
    sheets = [state["open"], *state["aside"]]
    return [sheet for sheet in sheets if sheet["names"] and sheet != state["example"]]


def test_no_sequence_of_actions_loses_a_problem(open_page, tmp_path):
    (tmp_path / "blank.html").write_text("<!doctype html>")
    page = open_page((tmp_path / "blank.html").as_uri())
    page.add_script_tag(content=_bundle.bundle("workbench/page.js"))
    widget = Workbench()
    traits = json.dumps({"_setup": widget._setup, "_sheet": widget._sheet})
    for seed in range(25):
        rng = random.Random(seed)
        actions = [("make", 0), *((rng.choice(ACTIONS), rng.randrange(60)) for _ in range(40))]
        states = json.loads(page.evaluate(PLAY, [traits, actions]))
        saved = states[0]
        for (action, choice), before, after in zip(actions[1:], states, states[1:], strict=False):
            # A link that is only looked at is not saved: its address holds it.
            must_stay = held(saved if action == "reload" else before)
            if action == "×" and before["aside"]:
                gone = before["aside"][choice % len(before["aside"])]
                assert gone not in after["aside"]
                must_stay = [sheet for sheet in must_stay if sheet != gone]
            lost = [sheet for sheet in must_stay if sheet not in held(after)]
            if action in ("edit", "Undo", "Redo") and lost == [before["open"]]:
                # The open problem may be in another state. Its first name tells which it is.
                firsts = [sheet["names"][0] for sheet in [*held(after), after["example"]]]
                lost = [sheet for sheet in lost if sheet["names"][0] not in firsts]
            assert lost == [], (seed, action)
            saved = saved if after["isLooking"] else after


@pytest.fixture
def view(show):
    return Bench(show(Workbench()).page)


def rows(view):
    return view.root.locator(".hre-kept > div").all_text_contents()


def test_deleted_problem_is_not_offered_and_undo_does_not_trade_another_for_it(view):
    view.press("Start empty").type("Name 1", "Old").press("Start empty").type("Name 1", "Keep")
    view.panel("aside").locator("summary").click()
    for _ in range(2):
        view.panel("aside").get_by_text("Bring back").click()
    view.page.once("dialog", lambda dialog: dialog.accept())
    view.panel("aside").get_by_text("×", exact=True).click()
    assert (view.news, rows(view)) == ("", [])
    view.press("Undo").page.reload()
    assert [row[:4] for row in rows(view)] == ["Keep"]
    assert (view.press("Redo").field("Name 1").input_value(), rows(view)) == ("Keep", [])


def test_problems_put_aside_give_their_origin_time_and_last_answer(view):
    view.type((1, 2), "7").use_table("tea,wine,3\nwater,tea,8").press("Reset").page.reload()
    table, example = rows(view)
    assert "From the pasted table" in table and "water is 8 × tea" in table
    assert "From the example" in example and re.search(r"\d\d:\d\d.* is 7 × ", example)
