"use strict";
// Only one page of a table is ever in the document, so its length does not slow the browser.
const collator = new Intl.Collator(undefined, { numeric: true });

function toNumber(cell) {
  return parseFloat(cell.replace("inf", "Infinity"));
}

class Listing {
  constructor(root) {
    this.root = root;
    this.fields = JSON.parse(root.querySelector("script").textContent);
    this.pageLines = Number(root.dataset.lines);
    this.textCount = Number(root.dataset.text);
    this.order = this.fields[0].map((_, line) => line);
    this.found = this.order;
    this.first = 0;
  }

  // A first click sorts upwards, a second downwards, and a third restores the file's order.
  sort(heading) {
    const before = heading.getAttribute("aria-sort");
    const direction = before === null ? "ascending" : before === "ascending" ? "descending" : null;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    this.order = this.fields[0].map((_, line) => line);
    if (direction) {
      heading.setAttribute("aria-sort", direction);
      this.order.sort(this.comparison(heading.cellIndex, direction === "ascending" ? 1 : -1));
    }
    this.search();
  }

  comparison(place, sign) {
    const cells = this.fields[place];
    if (place < this.textCount) return (a, b) => sign * collator.compare(cells[a], cells[b]);
    const keys = Float64Array.from(cells, toNumber);
    // A cell with no number goes last in both directions.
    return (a, b) => isNaN(keys[a]) - isNaN(keys[b]) || sign * (keys[a] - keys[b]) || 0;
  }

  // A line is found by a part of its name, or by the whole of its state.
  search() {
    const wanted = this.root.querySelector("input").value.trim().toLowerCase();
    const [names, states] = this.fields;
    this.found = this.order.filter(
      (line) => names[line].toLowerCase().includes(wanted) || states[line] === wanted,
    );
    this.show(0);
  }

  turn(pages) {
    this.show(this.first + pages * this.pageLines);
  }

  show(first) {
    const count = this.found.length;
    const last = Math.min(first + this.pageLines, count);
    const lines = this.found.slice(first, last).map((line) => this.line(line));
    this.first = first;
    this.root.querySelector("tbody").replaceChildren(...lines);
    const [from, to, total] = [first + 1, last, count].map((n) => n.toLocaleString("en"));
    this.root.querySelector("output").value = count ? `${from}–${to} of ${total}` : "None found";
    const [previous, next] = this.root.querySelectorAll("[data-step]");
    previous.disabled = first === 0;
    next.disabled = last === count;
  }

  line(line) {
    const row = document.createElement("tr");
    for (const field of this.fields) row.insertCell().textContent = field[line];
    if ("linked" in this.root.dataset) {
      const link = document.createElement("a");
      link.href = `#problem-${line + 1}`;
      link.append(...row.cells[0].childNodes);
      row.cells[0].append(link);
      row.cells[1].className = this.fields[1][line];
    }
    return row;
  }
}

for (const root of document.querySelectorAll(".listing")) {
  let made;
  const listing = () => (made ??= new Listing(root)); // its data is parsed when first needed
  root.addEventListener("input", () => listing().search());
  root.addEventListener("click", ({ target }) => {
    if (target.closest("th")) listing().sort(target.closest("th"));
    else if (target.dataset.step) listing().turn(Number(target.dataset.step));
  });
}
