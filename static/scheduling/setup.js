// Small helps for the set-up pages. Each page works without them.

for (const select of document.querySelectorAll("select[data-browser-zone]")) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
}

for (const form of document.querySelectorAll("form[data-weekly-patients]")) {
  const show = () => (form.querySelector("[data-both-ways]").textContent = patientLimitBothWays(form));
  form.addEventListener("input", show);
  show();
}

function patientLimitBothWays(form) {
  const patients = Number(form.dataset.weeklyPatients);
  const slots = form.querySelectorAll("[data-slot] [type=checkbox]:not(:checked)").length;
  const typed = form.patient_limit.valueAsNumber;
  if (!patients || !slots) return "Level is the week's patients spread evenly over its slots.";
  const tidy = (number) => Number(Math.abs(number).toFixed(1));
  const level = `the level load of ${tidy(patients / slots)}`;
  if (!(typed >= 0)) return `Spread evenly, each slot would have ${level} patients.`;
  if (form.patient_unit.value === "percent") {
    // In whole tenths of a percent, so that 10% above 40 is 44 and not 45.
    const limit = Math.ceil((patients * (1000 + Math.round(typed * 10))) / (slots * 1000));
    return `${typed}% above ${level} is ${limit} patients a slot.`;
  }
  const above = 100 * ((typed * slots) / patients - 1);
  return `${typed} patients a slot is ${tidy(above)}% ${above < 0 ? "below" : "above"} ${level}.`;
}

function openLinkedPanel() {
  const panel = document.getElementById(location.hash.slice(1));
  if (panel?.matches("details")) panel.open = true;
}
openLinkedPanel();

for (const element of document.querySelectorAll(".needs-script")) element.hidden = false;

document.querySelector("[data-add-slot]")?.addEventListener("click", () => {
  const rows = document.querySelectorAll("[data-new-slot]");
  const last = rows[rows.length - 1];
  const row = last.cloneNode(true);
  for (const error of row.querySelectorAll(".cell-error")) error.remove();
  for (const field of row.querySelectorAll("[name]")) {
    field.name = field.name.replace(/\d+/, rows.length);
    for (const attribute of ["id", "aria-invalid", "aria-describedby"]) field.removeAttribute(attribute);
    Object.assign(field, field.type === "checkbox" ? { checked: true } : { value: "" });
  }
  last.after(row);
  row.querySelector("input").focus();
});

for (const button of document.querySelectorAll("[data-tick]")) {
  button.addEventListener("click", () => {
    for (const label of button.closest("[data-slots]").querySelectorAll("[data-half]")) {
      label.control.checked = label.dataset.half === button.dataset.tick;
    }
  });
}

for (const picker of document.querySelectorAll("[data-picker]")) {
  const search = picker.querySelector("[type=search]");
  const labels = [...picker.querySelectorAll(".picker label")];
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const update = () => {
    const words = plain(search.value).split(/\s+/);
    for (const label of labels) label.hidden = !words.every((word) => plain(label.textContent).includes(word));
    // The filter can hide those already ticked, so they are named below the list.
    const names = [...picker.querySelectorAll(":checked ~ * [data-name]")].map((name) => name.textContent);
    picker.querySelector("[role=status]").textContent = names.length ? `Ticked: ${names.join(", ")}` : "";
  };
  picker.addEventListener("input", update);
  search.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  update();
}
