// A network whose nodes can be chosen and taken back. It shows the server's set together with the
// moves that the server has yet to take, so no click waits for an answer.

/** @import { Ask, Frame, Move, PictureData, Rules } from "../types.js" */
import { afterPaint, button, div, html } from "../support/dom.js";
import { whole } from "../support/words.js";
import { NetworkView } from "../view/view.js";

const NAMES_LISTED = 12;

/** @type {Record<string, string>} */
const ACTION_HELP = {
  check: "See whether it beats the score",
  undo: "Take back the last change",
  reset: "Take back every node",
  hint: "Point at a good node to choose next",
  consensus: "Choose the top of the consensus ranking",
  finish: "Keep your nodes, and search for the rest",
  watch: "With and without your nodes, further down",
};

/** @type {Partial<Record<Ask, string>>} */
const WHILE_WAITING = {
  hint: "Looking for a good node…",
  finish: "The planner is searching. Any change stops it.",
};

// The moves of all boards outlive a change of page. The page sends them on "multirank-move".
const moveStore = /** @type {{ multirankMoves?: Move[] }} */ (window);

export class Board {
  /** @type {Rules} */ #rules;
  /** @type {Frame} */ #serverFrame;
  /** @type {string[]} */ #chosen = [];
  /** @type {string[][]} */ #history = [];
  /** @type {string | undefined} */ #refusal;
  /** @type {string | undefined} */ #hinted;
  // What is on show, as text, so that nothing is drawn again without need.
  #shown = { nodes: "", frame: "", list: "" };

  /** @param {HTMLElement} root @param {PictureData} data */
  constructor(root, { board: { challenge } }) {
    this.view = new NetworkView(root, {
      onPick: (node) => this.#toggle(this.view.network.names[node]),
      onUnknownName: (name) => name && this.#toggle(name),
      does: "chooses one or takes it back",
      isPuzzle: Boolean(challenge),
    });
    this.buttons = {
      check: button("Check my answer", () => this.#check(), "primary"),
      undo: button("Undo", () => this.#moveTo(this.#history.pop())),
      reset: button("Reset", () => this.#change([])),
      hint: button("Hint", () => this.#send({ ask: "hint" })),
      consensus: button("Start from the ranking", () => this.#change(this.#rules.consensus)),
      finish: button("Let the planner finish this", () => this.#finish()),
      watch: button("Watch it spread", () => this.#send({ ask: "watch" })),
    };
    for (const [action, element] of Object.entries(this.buttons)) element.title = ACTION_HELP[action];
    this.used = html("span", { className: "used" });
    this.usedBar = html("i", {});
    this.points = html("span", { className: "points", hidden: !challenge });
    this.toBeat = html("span", { className: "points", hidden: !challenge });
    this.message = html("div", { className: "message", role: "status" });
    this.list = div("chosen-names");

    const budget = html("div", { className: "budget", role: "status" }, this.used, div("bar", this.usedBar));
    const standing = div("standing", budget, this.points, this.toBeat, this.message);
    const actions = div("actions", ...Object.values(this.buttons));
    // In the order that they are seen, so that Tab leads from a challenge's board to Check.
    if (challenge) root.append(div("challenge", standing, this.view.element, actions));
    else root.append(div("board", actions, standing, this.view.element, this.list));
  }

  /** @param {PictureData} data */
  load(data) {
    const { name, taken, actions } = data.board;
    if (this.view.load(data)) this.#shown.frame = "";
    // A challenge may show other links once it is checked. Its moves can still be undone then.
    const nodes = JSON.stringify([name, this.view.network.n, this.view.network.names]);
    if (nodes !== this.#shown.nodes) this.#history = [];
    this.#shown.nodes = nodes;

    this.#rules = data.board;
    this.#serverFrame = data.frames[0];
    moveStore.multirankMoves = (moveStore.multirankMoves ?? []).filter(
      (move) => move.board !== name || move.id > taken,
    );
    for (const [action, element] of Object.entries(this.buttons)) element.hidden = !actions.includes(action);
    this.#update();
  }

  /** @param {string} name */
  #toggle(name) {
    const chosen = this.#chosen;
    if (chosen.includes(name)) {
      this.#change(chosen.filter((other) => other !== name));
    } else if (this.#rules.challenge && chosen.length >= this.#rules.budget) {
      this.#refuse(`The budget is spent. Click ${chosen.join(" or ")} to take it back first.`);
    } else {
      this.#change([...chosen, name]);
    }
  }

  /** Its button is never disabled, so that Tab always finds it. */
  #check() {
    const left = this.#rules.budget - this.#chosen.length;
    if (left) this.#refuse(`Choose ${left} more first.`);
    else this.#send({ ask: "check" });
  }

  #finish() {
    this.#history.push(this.#chosen);
    this.#send({ ask: "finish" });
  }

  /** @param {string} reason */
  #refuse(reason) {
    this.#refusal = reason;
    this.#update();
  }

  /** @param {string[]} names */
  #change(names) {
    this.#history.push(this.#chosen);
    this.#moveTo(names);
  }

  /** @param {string[]} names */
  #moveTo(names) {
    const [before, after] = [new Set(this.#chosen), new Set(names)];
    this.#send({
      add: names.filter((name) => !before.has(name)),
      drop: this.#chosen.filter((name) => !after.has(name)),
    });
  }

  /** @param {Partial<Move>} move */
  #send(move) {
    const moves = moveStore.multirankMoves;
    const id = 1 + Math.max(this.#rules.taken, ...moves.map((earlier) => earlier.id));
    moves.push({ id, board: this.#rules.name, add: [], drop: [], ask: "", ...move });
    this.#refusal = undefined;
    this.#update();
    // Sending makes the page around the board draw itself again, which would delay the board.
    afterPaint(() => window.dispatchEvent(new Event("multirank-move")));
  }

  #update() {
    const rules = this.#rules;
    const waiting = moveStore.multirankMoves.filter(({ board }) => board === rules.name);
    const chosen = new Set(rules.chosen);
    for (const { add, drop } of waiting) {
      for (const name of drop) chosen.delete(name);
      for (const name of add) chosen.add(name);
    }
    this.#chosen = [...chosen];

    const isAheadOfServer = chosen.size !== rules.chosen.length || !rules.chosen.every((name) => chosen.has(name));
    this.#showBudget();
    this.#showList();
    this.#showNetwork(isAheadOfServer);
    if (waiting.length) this.#showMessage(waiting.at(-1).ask);
    else this.#showMessage(rules.asked, rules.hint);
  }

  /** The chosen nodes' indices, in rising order. */
  #chosenNodes() {
    const nodes = this.#chosen.map((name) => this.view.network.indexOf.get(name));
    return nodes.filter((node) => node !== undefined).sort((one, other) => one - other);
  }

  /** @param {boolean} isAheadOfServer */
  #showNetwork(isAheadOfServer) {
    const { view } = this;
    let frame = this.#serverFrame;
    if (isAheadOfServer && view.network.names) {
      const chosen = this.#chosenNodes();
      frame = { count: chosen.length, chosen, waiting: true };
    } else if (isAheadOfServer) {
      frame = { ...frame, values: undefined, waiting: true };
    }

    const drawn = JSON.stringify([frame.count, frame.chosen, frame.sizes]);
    if (drawn === this.#shown.frame) {
      view.tallies[0].frame = frame; // only the server's figures can be new
      view.showMeters();
    } else {
      view.show([frame]);
    }
    this.#shown.frame = drawn;
  }

  #showBudget() {
    const { budget, challenge } = this.#rules;
    const { buttons, view } = this;
    const count = this.#chosen.length;
    const over = count > budget ? `: ${whole(count - budget)} over` : "";
    view.headline = `${whole(count)} of ${whole(budget)} ${view.network.look.word}${over}`;
    this.used.textContent = view.headline;
    this.used.classList.toggle("over", count > budget);
    this.usedBar.style.width = `${100 * Math.min(1, count / (budget || 1))}%`;
    buttons.undo.disabled = !this.#history.length;
    buttons.reset.disabled = !count;
    buttons.hint.disabled = buttons.finish.disabled = count >= budget;
    if (challenge) {
      const points = challenge.points[this.#chosenNodes().join()] ?? "?";
      this.points.textContent = `${challenge.onPaper ? "On paper" : "Points"}: ${points}`.replace("-", "−");
      this.toBeat.textContent = `Score to beat: ${challenge.toBeat}`.replace("-", "−");
    }
  }

  #showList() {
    const latest = this.#chosen.slice(-NAMES_LISTED).reverse();
    const more = this.#chosen.length > latest.length;
    const list = JSON.stringify([latest, more]);
    if (list === this.#shown.list) return; // or a button could be replaced under a click
    this.#shown.list = list;
    this.list.replaceChildren();
    if (more) this.list.append(`Take back, of the last ${whole(latest.length)}:`);
    else if (latest.length) this.list.append("Take back:");
    for (const name of latest) {
      const chip = button(name, () => this.#toggle(name));
      chip.ariaLabel = `Take back ${name}`;
      this.list.append(chip);
    }
  }

  /** @type {(asked: Ask, hint?: Rules["hint"]) => void} */
  #showMessage(asked, hint) {
    const { view } = this;
    const { names, look, indexOf } = view.network;
    const idle = names
      ? `Click a node to ${look.word === "removed" ? "remove" : "choose"} it, and again to undo.`
      : "This network is too large to click on. Type a node's name, and press Enter.";
    this.message.textContent = this.#refusal ?? hint?.text ?? WHILE_WAITING[asked] ?? idle;
    if (hint && hint.node !== this.#hinted) {
      view.tools.search.value = hint.node;
      if (indexOf.has(hint.node)) view.reveal(indexOf.get(hint.node), view.panels[0], { briefly: true });
    }
    this.#hinted = hint?.node;
  }
}
