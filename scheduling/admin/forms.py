"""The admin's forms refuse what the scheduler's pages refuse, so that no row can break a page or a run."""

from functools import reduce
from typing import Any

from django import forms

from scheduling.forms.rule_blanks import BLANKS
from scheduling.forms.terms import TermForm
from scheduling.models import Clinic, ClinicData, Slot, Term
from scheduling.models.base import MAX_SLOTS
from scheduling.services.weeks import clashes
from scheduling.solver.parsing import MAX_RULES


def clinic_of(row: ClinicData) -> Clinic:
    found: Any = row if isinstance(row, Clinic) else reduce(getattr, row.clinic_path.split("__"), row)
    return found


class OneClinicForm(forms.ModelForm):
    """A row stays under its parent (its clinic, term or scenario), and refers only to that clinic's rows."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.parent_field = self.instance.clinic_path.split("__")[0]
        if self.instance.pk and self.parent_field in self.fields:
            # Disabled rather than left out, so that the constraints which name it are still checked.
            self.fields[self.parent_field].disabled = True

    def clean(self) -> dict[str, Any] | None:
        if parent := self.cleaned_data.get(self.parent_field):
            self._refuse_strangers(clinic_of(parent))
            if not self.errors:
                self.check(self.cleaned_data)
        return super().clean()

    def check(self, values: dict[str, Any]) -> None:
        """A model's own checks, once every field is valid."""

    def _refuse_strangers(self, clinic: Clinic) -> None:
        for name, value in list(self.cleaned_data.items()):
            rows = value if isinstance(self.fields[name], forms.ModelMultipleChoiceField) else [value]
            if any(isinstance(row, ClinicData) and clinic_of(row) != clinic for row in rows):
                self.add_error(name, f"Choose only from {clinic}.")


class SlotForm(OneClinicForm):
    def check(self, values: dict[str, Any]) -> None:
        if not values["active"]:
            return
        others = list(values["clinic"].week().exclude(pk=self.instance.pk))
        if len(others) >= MAX_SLOTS:
            self.add_error(None, f"A week has {MAX_SLOTS} slots at most.")
        for position, field, fault in clashes([*others, Slot(**values)]):
            if position == len(others):
                self.add_error(field, fault)


class TermAdminForm(OneClinicForm):
    def check(self, values: dict[str, Any]) -> None:
        form = TermForm(values | {"term_name": values["name"]}, Term(pk=self.instance.pk, clinic=values["clinic"]))
        for field, faults in form.errors.items():
            self.add_error(field.removeprefix("term_"), str(faults[0]))


class AnswerForm(OneClinicForm):
    def check(self, values: dict[str, Any]) -> None:
        slots = {slot.key: slot.name for slot in values["term"].clinic.slots.all()}
        keys = "The slots' keys are " + ", ".join(f'"{key}" ({name})' for key, name in slots.items())
        ranks = values["ranks"] = values["ranks"] or {}
        cannot = values["cannot"] = values["cannot"] or []
        if not isinstance(ranks, dict) or not all(key in slots and _is_rank(rank) for key, rank in ranks.items()):
            self.add_error("ranks", f"Give each slot's key a whole rank from 1 to {MAX_SLOTS}. {keys}.")
        if not isinstance(cannot, list) or not all(isinstance(key, str) and key in slots for key in cannot):
            self.add_error("cannot", f"Give a list of keys. {keys}.")


def _is_rank(value: object) -> bool:
    return type(value) is int and 1 <= value <= MAX_SLOTS


class RuleAdminForm(OneClinicForm):
    def check(self, values: dict[str, Any]) -> None:
        blanks, number = BLANKS[values["kind"]], values["number"]
        if blanks.number and (number is None or not blanks.least <= number <= blanks.most):
            self.add_error("number", f"This kind of rule needs a number from {blanks.least} to {blanks.most}.")
        taken = {
            "number": blanks.number,
            "others": blanks.others,
            "other_specialty": blanks.others,
            "slots": blanks.slots,
        }
        for name in [name for name, takes in taken.items() if not takes and values[name]]:
            self.add_error(name, "Leave this empty for this kind of rule.")
        if not self.instance.pk and values["scenario"].rules.count() >= MAX_RULES:
            self.add_error(None, f"A scenario can hold {MAX_RULES} rules at most.")
