import { button, clickOn, drag, drawn, enter, graph, label, middle, shifted, startWith, state } from "./support/graph.js";
import { expect, expectVerdict, source, stopTheClock, test, visit } from "./support/index.js";
import { seeded } from "./support/random.js";
import { expectText, line, textOf } from "./support/text.js";

test("a mistake shows its place and cause, is a click away, and the last good graph stays", async ({ page }) => {
  await startWith(page, "counters fuel\np -> q fuel-1");
  await source(page).fill("counters fuel\np -> q fuel-1\nq -> r feul+1");
  const mistake = page.getByTestId("diagnostics").getByRole("button");
  await expect(mistake).toContainText(/Line 3, column 8: .*feul.*fuel/);
  await expect(source(page).locator(".cm-lintRange-error")).toHaveText("feul");
  expect((await drawn(page)).states).toEqual(["p", "q"]);
  await expect(page.getByTestId("verdict")).not.toHaveAttribute("data-verdict", "polynomial");

  await graph(page).dblclick({ position: { x: 60, y: 60 } });
  await expect(page.getByTestId("notices")).toContainText("line 3");
  await mistake.click();
  await expect(source(page)).toBeFocused();
  await page.keyboard.type("|");
  await expect(line(page, "feul")).toHaveText("q -> r |feul+1");
});

test("a typed edit has its verdict in the next frame, and the graph follows", async ({ page }) => {
  await stopTheClock(page);
  await startWith(page, "counters x\np -> p x-1");
  await expectVerdict(page, "polynomial", 1);
  const inNextFrame = await source(page).evaluate(async (field) => {
    field.value = "counters x\nq -> q x+1";
    await new Promise(requestAnimationFrame);
    return document.querySelector("[data-testid=verdict]").dataset.verdict;
  });
  expect(inNextFrame).toBe("non-terminating");
  expect((await drawn(page)).states).toEqual(["q"]);
});

test("text and graph share one history, in which a burst of typing is one step", async ({ page }) => {
  await stopTheClock(page);
  await visit(page);
  const start = await textOf(page);
  await source(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("q2 -> far");
  await clickOn(page, state(page, "q1"));
  await page.keyboard.press("Delete");
  await expect(state(page, "q1")).toHaveCount(0);

  await source(page).press("ControlOrMeta+z");
  await expectText(page, `${start}q2 -> far`);
  await source(page).press("ControlOrMeta+z");
  await expectText(page, start);
  await expect(button(page, "Undo")).toBeDisabled();
  await button(page, "Redo").click();
  await expect(state(page, "far")).toBeVisible();
});

/** What the text says, read without the page's parser. */
function written(text) {
  const states = new Set();
  const transitions = [];
  for (const line of text.split("\n")) {
    const [, from, to, effect] = /^(\w+) -> (\w+) (\(.*\))/.exec(line) ?? [];
    const declared = /^state (\w+)/.exec(line)?.slice(1) ?? /^states (.*)/.exec(line)?.[1].split(" ") ?? [];
    for (const name of from ? [from, to] : declared) states.add(name);
    if (from) transitions.push(`${from} to ${to}, ${effect.replaceAll("-", "−")}`);
  }
  return { states: [...states], transitions };
}

for (const seed of [1, 2]) {
  test(`after random edits text and graph agree, and undoing them all restores the start (seed ${seed})`, { tag: seed > 1 ? "@sweep" : [] }, async ({ page }) => {
    test.slow();
    const below = seeded(seed);
    await visit(page);
    const start = await textOf(page);
    const anyState = async () => {
      const { states } = await drawn(page);
      return state(page, states[below(states.length)]);
    };
    const anyLabel = async () => label(page, below((await drawn(page)).transitions.length));
    const effect = () => `x${["-1", "+2"][below(2)]} y-${below(3) + 1}`;
    const selectThen = async (thing, ...keys) => {
      await clickOn(page, await thing);
      for (const key of keys) await page.keyboard.press(key);
    };
    const growing = [
      () => button(page, "Add a state").click(),
      () => selectThen(anyState(), "l").then(() => enter(page, "Effect", effect())),
      () => selectThen(anyState(), "t", "n").then(() => enter(page, "Effect", effect())),
    ];
    const edits = [
      ...growing,
      () => selectThen(anyState(), "Enter").then(() => enter(page, "State name", `s${below(1e9)}`)),
      () => selectThen(anyLabel(), "Enter").then(() => enter(page, "Effect", effect())),
      () => selectThen(anyState(), "d"),
      () => selectThen(anyState(), "Delete"),
      () => selectThen(anyLabel(), "Backspace"),
      () => button(page, "Arrange automatically").click(),
      () => page.keyboard.press("ControlOrMeta+z"),
      async () => {
        const from = await middle(await anyLabel());
        await drag(page, from, shifted(from, 20, 25));
      },
      async () => {
        const text = await textOf(page);
        await source(page).fill(`${text}t${below(3)} -> t${below(3)} (0, -1)\n`);
      },
    ];

    for (let step = 0; step < 30; step++) {
      const { states, transitions } = await drawn(page);
      if (states.length === 0) await growing[0]();
      else await (transitions.length === 0 ? growing[1] : edits[below(edits.length)])();
      await graph(page).press("Escape");
      expect(await drawn(page)).toEqual(written(await textOf(page)));
    }
    await expectText(page, /^# Each round trip/m);
    expect(await textOf(page)).not.toBe(start);

    while (await button(page, "Undo").isEnabled()) await page.keyboard.press("ControlOrMeta+z");
    await expectText(page, start);
    expect(await drawn(page)).toEqual(written(start));
    await expectVerdict(page, "polynomial", 2);
  });
}
