// @ts-check
// A network whose nodes can be removed and put back. It shows the server's set with the moves
// that the server has yet to take (see ../moves.py), so no click waits for an answer.

const NAMES_LISTED = 12;
const AROUND_THE_BOARD = 400; // pixels of the window's height

class Board {
  /** @type {string[][]} */ history = [];
  /** @type {string[]} */ names = [];
  /** @type {Rules} */ rules;
  /** @type {Frame} */ serverFrame;
  /** @type {string} */ frameText;
  /** @type {string} */ listed;
  /** @type {string} */ hinted;

  /** @param {HTMLElement} root @param {ViewData} data */
  constructor(root, { role, board: { challenge } }) {
    this.view = role ? new ContactView(root) : new NetworkView(root);
    this.chosenAs = role?.chosenAs ?? "removed";
    if (role) this.view.pickDoes = "chooses one or takes it back";
    this.view.onPick = (node) => this.toggle(this.view.network.names[node]);
    this.view.onUnknownName = (name) => name.trim() && this.toggle(name.trim());
    this.view.search.title = "Enter removes the node, or puts it back";
    this.buttons = {
      check: button("Check my answer", "See whether it beats the score", () => this.check(), "primary"),
      undo: button("Undo", "Take back the last change", () => this.undo()),
      reset: button("Reset", "Put every node back", () => this.change([])),
      hint: button("Hint", "Point at a good node to remove next", () => this.send({ ask: "hint" })),
      consensus: button("Start from the consensus", "Remove the top of the consensus ranking", () =>
        this.change(this.rules.consensus),
      ),
      finish: button("Let the planner finish this", "Keep your nodes, and search for the rest", () => {
        this.history.push(this.names);
        this.send({ ask: "finish" });
      }),
      watch: button("Watch it spread", "With and without your nodes, further down", () => this.send({ ask: "watch" })),
    };
    this.bar = html("i", {});
    this.used = html("span", { className: "used" });
    this.points = html("span", { className: "points" });
    this.toBeat = html("span", { className: "points", hidden: !challenge });
    this.points.hidden = !challenge;
    this.message = html("div", { className: "message", role: "status" });
    this.list = html("div", { className: "removed-names" });
    const budget = html("div", { className: "budget", role: "status" }, this.used, html("div", { className: "meter" }, this.bar));
    const actions = html("div", { className: "actions" }, ...Object.values(this.buttons));
    const standing = html("div", { className: "standing" }, budget, this.points, this.toBeat, this.message);
    if (!challenge) standing.append(this.buttons.watch); // the row of actions is full
    // In the order that they are seen, so that Tab leads from a challenge's board to Check.
    const parts = challenge ? [standing, this.view.element, actions] : [actions, standing, this.view.element, this.list];
    root.append(html("div", { className: challenge ? "challenge" : "board" }, ...parts));
  }

  /** @param {ViewData} data */
  load(data) {
    const another = this.view.load(data);
    if (another) {
      this.history = [];
      this.indices = new Map(this.view.network.names?.map((name, node) => [name, node]));
      this.frameText = null;
    }
    [this.rules, this.serverFrame] = [data.board, data.frames[0]];
    const { name, taken, actions, challenge } = this.rules;
    if (challenge || this.view.network.layers.length <= 2) this.view.reserved = AROUND_THE_BOARD;
    window.multirankMoves = (window.multirankMoves ?? []).filter((move) => move.board !== name || move.id > taken);
    for (const [action, element] of Object.entries(this.buttons)) element.hidden = !actions.includes(action);
    this.update();
  }

  /** @param {string} name */
  toggle(name) {
    if (this.names.includes(name)) this.change(this.names.filter((other) => other !== name));
    else if (!this.rules.challenge || this.names.length < this.rules.budget) this.change([...this.names, name]);
    else this.refuse(`The budget is spent. Click ${this.names.join(" or ")} to take it back first.`);
  }

  // Never disabled, so that Tab always finds it.
  check() {
    const left = this.rules.budget - this.names.length;
    if (left) this.refuse(`Choose ${left} more first.`);
    else this.send({ ask: "check" });
  }

  /** @param {string} reason */
  refuse(reason) {
    this.refusal = reason;
    this.update();
  }

  /** @param {string[]} names */
  change(names) {
    this.history.push(this.names);
    this.moveTo(names);
  }

  undo() {
    this.moveTo(this.history.pop());
  }

  /** @param {string[]} names */
  moveTo(names) {
    const [before, after] = [new Set(this.names), new Set(names)];
    this.send({ add: names.filter((name) => !before.has(name)), drop: this.names.filter((name) => !after.has(name)) });
  }

  /** @param {Partial<Move>} move */
  send(move) {
    this.refusal = null;
    const id = 1 + Math.max(this.rules.taken, ...window.multirankMoves.map(({ id }) => id));
    window.multirankMoves.push({ id, board: this.rules.name, add: [], drop: [], ask: "", ...move });
    this.update();
    // After the next paint, since sending makes Streamlit redraw the page around the board.
    afterPaint(() => window.dispatchEvent(new Event("multirank-move")));
  }

  update() {
    const { rules, view } = this;
    const waiting = window.multirankMoves.filter(({ board }) => board === rules.name);
    const names = new Set(rules.removed);
    for (const { add, drop } of waiting) {
      drop.forEach((name) => names.delete(name));
      add.forEach((name) => names.add(name));
    }
    this.names = [...names];
    const removed = this.names.map((name) => this.indices.get(name)).filter((node) => node !== undefined);
    const frame = view.network.names ? { removed } : this.serverFrame;
    const text = JSON.stringify(frame);
    if (text !== this.frameText) view.show([frame]);
    this.frameText = text;
    this.showBudget();
    this.showNames();
    this.showAnswer(waiting.length ? waiting.at(-1).ask : rules.asked, waiting.length ? null : rules.hint);
  }

  showBudget() {
    const { rules, view, buttons } = this;
    const left = rules.budget - this.names.length;
    const over = left < 0 ? `: ${number(-left)} over` : "";
    view.caption = this.used.textContent = `${number(this.names.length)} of ${number(rules.budget)} ${this.chosenAs}${over}`;
    this.used.classList.toggle("over", left < 0);
    this.bar.style.width = `${100 * Math.min(1, this.names.length / (rules.budget || 1))}%`;
    buttons.undo.disabled = !this.history.length;
    buttons.reset.disabled = !this.names.length;
    buttons.hint.disabled = buttons.finish.disabled = left <= 0;
    if (!rules.challenge) return;
    const { points, onPaper, toBeat } = rules.challenge;
    this.points.textContent = `${onPaper ? "On paper" : "Points"}: ${points[[...this.names].sort().join("")]}`.replace("-", "−");
    this.toBeat.textContent = `Score to beat: ${toBeat}`.replace("-", "−");
  }

  showNames() {
    const latest = this.names.slice(-NAMES_LISTED).reverse();
    const more = this.names.length - latest.length;
    const shown = JSON.stringify([latest, more]);
    if (shown === this.listed) return; // or a button could be replaced under a click
    this.listed = shown;
    this.list.replaceChildren(
      latest.length ? "Put back:" : "",
      ...latest.map((name) => button(name, `Put back ${name}`, () => this.toggle(name))),
      more ? `and ${number(more)} more` : "",
    );
  }

  /** @type {(asked: Ask, hint: Rules["hint"]) => void} */
  showAnswer(asked, hint) {
    const idle = this.view.network.names
      ? `Click a node to ${this.chosenAs === "removed" ? "remove" : "choose"} it, and again to undo.`
      : "This network is too large to click on. Type a node's name, and press Enter.";
    /** @type {Partial<Record<Ask, string>>} */
    const busy = { hint: "Looking for a good node…", finish: "The planner is searching. Any change stops it." };
    this.message.textContent = this.refusal ?? hint?.text ?? busy[asked] ?? idle;
    if (hint && hint.node !== this.hinted) {
      this.view.search.value = hint.node;
      this.view.find();
    }
    this.hinted = hint?.node;
  }
}
