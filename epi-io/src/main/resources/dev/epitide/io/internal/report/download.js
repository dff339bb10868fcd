// Saves rows as CSV whose text stays text in a spreadsheet.
function csvCell(cell) {
  if (typeof cell === "number") return isNaN(cell) ? "" : cell;
  const guarded = /^'*\s*[=+\-@\t\r＝＋－＠]/.test(cell) ? "'" + cell : cell;
  return /[",\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

function download(name, rows) {
  // Without the byte-order mark, Excel would garble names that are not ASCII.
  const href = URL.createObjectURL(new Blob(["\ufeff", ...rows.map(row => row.map(csvCell).join(",") + "\r\n")], {type: "text/csv"}));
  make("a", {href, download: name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 100) + ".csv"}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
