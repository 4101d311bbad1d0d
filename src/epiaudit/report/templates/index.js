const search = document.querySelector("#search");
const onlyRefuted = document.querySelector("#only-refuted");
const rows = [...document.querySelectorAll("tr[data-words]")];
const papers = document.querySelector("#papers tbody");

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  for (const row of rows) {
    const found = words.every((word) => row.dataset.words.includes(word));
    row.hidden = !found || (onlyRefuted.checked && row.dataset.refuted === "0");
  }
  const shown = [...papers.rows].filter((row) => !row.hidden).length;
  document.querySelector("#shown").value = `${shown} of ${papers.rows.length} papers`;
}

function sortBy(heading) {
  const column = heading.cellIndex;
  const first = column ? "descending" : "ascending";
  const order = heading.ariaSort === first ? (column ? "ascending" : "descending") : first;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = order;
  const collator = new Intl.Collator("en", { numeric: true });
  const sign = order === "ascending" ? 1 : -1;
  const text = (row) => row.cells[column].textContent;
  papers.append(...[...papers.rows].sort((a, b) => sign * collator.compare(text(a), text(b))));
}

document.querySelector("#filters").hidden = false;
search.oninput = onlyRefuted.onchange = filter;
for (const button of document.querySelectorAll("#papers th button")) {
  button.onclick = () => sortBy(button.parentNode);
}
filter();
