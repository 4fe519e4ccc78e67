"use strict";
// The view of the sheets. Events are delegated, because the page swaps reports in and out.
const report = (() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const CELL = ".sheet td:not(.void)";
  let chosen = null;
  let finding = 0;

  function columnOf(cell) {
    let column = 0;
    for (let c = cell.previousElementSibling; c; c = c.previousElementSibling) column += c.colSpan;
    return column;
  }

  function showSheet(sheet) {
    for (const tab of all(".tabs [role=tab]")) {
      const shown = tab.getAttribute("aria-controls") === sheet.id;
      tab.setAttribute("aria-selected", shown);
      tab.tabIndex = shown ? 0 : -1;
      document.getElementById(tab.getAttribute("aria-controls")).classList.toggle("behind", !shown);
    }
  }

  function inspect(cell, sheet) {
    const field = (name) => document.querySelector(`.inspector [data-shows=${name}]`);
    const column = cell.closest("table").rows[0].cells[columnOf(cell)].textContent;
    field("address").textContent = `${sheet.dataset.name}!${column}${cell.parentElement.cells[0].textContent}`;
    field("formula").textContent = cell.dataset.formula ?? "–";
    field("value").textContent = cell.textContent || "–";
    field("hidden").hidden = !cell.classList.contains("veiled");
    for (const about of all(".about:not([hidden])")) about.hidden = true;
    const numbers = cell.dataset.findings?.split(" ").map(Number) ?? [];
    for (const n of numbers) document.getElementById(`about-${n}`).hidden = false;
    if (numbers.length && !numbers.includes(finding)) finding = numbers[0];
  }

  // centre scrolls the sheet's own window, and leaves the page where it is.
  function centre(cell) {
    const pane = cell.closest(".window");
    const [inner, outer] = [cell.getBoundingClientRect(), pane.getBoundingClientRect()];
    pane.scrollTop += inner.top - outer.top - pane.clientHeight / 2;
    if (inner.left < outer.left + 44 || inner.right > outer.right - 16) pane.scrollLeft += inner.left - outer.left - pane.clientWidth / 2;
  }

  function choose(cell) {
    const sheet = cell.closest(".sheet");
    chosen?.removeAttribute("tabindex");
    chosen?.removeAttribute("aria-selected");
    chosen = cell;
    cell.tabIndex = 0;
    cell.setAttribute("aria-selected", "true");
    showSheet(sheet);
    inspect(cell, sheet);
  }

  function jump(cell) {
    choose(cell);
    centre(cell);
    cell.closest(".workbook").scrollIntoView({ block: "nearest" });
    cell.focus({ preventScroll: true });
  }

  function openSheet(tab) {
    const sheet = document.getElementById(tab.getAttribute("aria-controls"));
    choose(sheet.querySelector("td.marked") ?? sheet.querySelector("td[id]") ?? sheet.querySelector(CELL));
    centre(chosen);
  }

  // step goes to the next finding that has another cell.
  function step(by) {
    const abouts = all(".about");
    for (const _ of abouts) {
      finding = ((Math.max(finding, 1) - 1 + by + abouts.length) % abouts.length) + 1;
      const cell = document.getElementById(abouts[finding - 1].dataset.cell);
      if (cell !== chosen) return jump(cell);
    }
  }

  function neighbour(cell, key) {
    const row = cell.parentElement;
    const cells = all(CELL, row);
    const column = columnOf(cell);
    const nearest = (other) => {
      const distance = (c) => Math.max(columnOf(c) - column, column - (columnOf(c) + c.colSpan - 1), 0);
      return other && all(CELL, other).reduce((a, b) => (distance(b) < distance(a) ? b : a));
    };
    switch (key) {
      case "ArrowLeft": return cells[cells.indexOf(cell) - 1] ?? cell;
      case "ArrowRight": return cells[cells.indexOf(cell) + 1] ?? cell;
      case "ArrowUp": return nearest(row.previousElementSibling) ?? cell;
      case "ArrowDown": return nearest(row.nextElementSibling) ?? cell;
      case "Home": return cells[0];
      case "End": return cells.at(-1);
    }
  }

  function follow(event, link) {
    const target = document.getElementById(link.getAttribute("href").slice(1));
    if (target?.matches(CELL)) {
      event.preventDefault();
      jump(target);
    } else if (target?.matches("details")) {
      target.open = true;
    }
  }

  document.addEventListener("click", (event) => {
    const on = (selector) => event.target.closest(selector);
    if (on(CELL)) {
      choose(on(CELL));
      chosen.focus({ preventScroll: true });
    } else if (on(".tabs [role=tab]")) {
      openSheet(on("[role=tab]"));
    } else if (on("[data-step]")) {
      step(Number(on("[data-step]").dataset.step));
    } else if (on("[data-unfold]")) {
      for (const budget of all("details.budget")) budget.open = Boolean(on("[data-unfold]").dataset.unfold);
    } else if (on('.report a[href^="#"]')) {
      follow(event, on("a"));
    }
  });

  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || !target.closest("#sheets")) return;
    const by = { n: 1, p: -1 }[key.toLowerCase()];
    const cell = target.matches(CELL) && neighbour(target, key);
    const tab = target.matches("[role=tab]") && { ArrowLeft: target.previousElementSibling, ArrowRight: target.nextElementSibling }[key];
    if (by) {
      step(by);
    } else if (cell) {
      choose(cell);
      cell.focus({ preventScroll: true });
      cell.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (tab) {
      openSheet(tab);
      tab.focus();
    } else {
      return;
    }
    event.preventDefault();
  });

  // start shows the cell of the worst finding, or else the first sheet.
  function start() {
    document.documentElement.classList.add("script");
    finding = 0;
    const about = document.querySelector(".about");
    const tab = document.querySelector(".tabs [role=tab]");
    if (about) {
      choose(document.getElementById(about.dataset.cell));
      centre(chosen);
    } else if (tab) {
      openSheet(tab);
    }
  }

  start();
  return { start };
})();
