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
