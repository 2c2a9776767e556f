// Predict mode: a question in place of the caption, until the step is revealed.

function make(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function button(text, onClick, hint = "") {
  const element = Object.assign(make("button", "", text), { type: "button", onclick: onClick, title: hint });
  // A click leaves the focus nowhere: here the space bar would press the button again, and a table would keep the keys.
  element.onmousedown = (event) => (event.preventDefault(), document.activeElement?.blur());
  return element;
}

class Prediction {
  constructor(question, picture) {
    Object.assign(this, { question, picture, chosen: new Set() });
    this.verdict = make("span", "atsp-verdict");
    this.buttons = question.options.length
      ? question.options.map((option, k) => button(option.text, () => this.answer(option.correct, option.why), `Key ${k + 1}`))
      : [button("Check", () => this.checkCut(), "Key 1")];
    this.element = make("div", "atsp-answers");
    this.element.append(...this.buttons, this.verdict);
  }

  get wantsVertices() {
    return !this.question.options.length;
  }

  toggle(subjects) {
    for (const subject of subjects.filter((each) => each.startsWith("v"))) {
      if (!this.chosen.delete(subject)) this.chosen.add(subject);
    }
    this.picture.pick(this.chosen);
  }

  // Any violated cut is right, not only those that the solver found.
  checkCut() {
    const inside = (v) => this.chosen.has(`v${v}`);
    if (!this.chosen.size || this.chosen.size === this.question.figure.nodes.length) {
      return this.answer(false, "A cut has some vertices inside and some outside.");
    }
    const out = this.question.flow.reduce((sum, [u, v, x]) => sum + (inside(u) && !inside(v) ? x : 0), 0);
    const violated = out < 1 - 1e-6;
    const amount = Number(out.toFixed(3));
    this.answer(violated, `${amount} leaves that set, ${violated ? "but a tour must leave it at least once" : "which is enough"}.`);
  }

  answer(correct, why) {
    this.verdict.textContent = `${correct ? "✓ Right." : "✗ Not so."} ${why}`;
    this.verdict.dataset.correct = correct;
  }
}
