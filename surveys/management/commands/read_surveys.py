import json
import sys
from argparse import ArgumentParser
from io import TextIOWrapper
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from surveys.reading import MAX_BYTES, USUAL_WEEK, Question, ReadAnswer, Reading, UnreadableFile, read_answers

BAD_INPUT = 2
MOST_FAULTS_SHOWN = 50


class Command(BaseCommand):
    help = "Print the answers in a spreadsheet as JSON, for a week of five mornings and five afternoons."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="a CSV, TSV, XLSX, XLS or ODS file")
        parser.add_argument(
            "--choose", action="append", default=[], metavar="KEY=VALUE", help="reply to a question, or match a column"
        )

    def handle(self, *args: Any, file: Path, choose: list[str], **options: Any) -> None:
        choices = {key: value for key, _, value in (choice.rpartition("=") for choice in choose)}
        if "" in choices:
            raise CommandError("--choose takes KEY=VALUE, such as column-D=sessions.", returncode=BAD_INPUT)
        try:
            with file.open("rb") as stream:
                reading = read_answers(stream.read(MAX_BYTES + 1), choices=choices)
        except OSError as error:
            raise CommandError(f"Cannot open {file}: {error.strerror}.", returncode=BAD_INPUT) from error
        except UnreadableFile as error:
            raise CommandError(str(error), returncode=BAD_INPUT) from error
        report = reading.report
        for warning in report.warnings:
            self.stderr.write(f"Warning: {warning}")
        faults = report.errors + [_as_text(question) for question in report.open_questions]
        faults += _unused(choices, reading)
        if faults:
            raise CommandError("\n".join(faults[:MOST_FAULTS_SHOWN]), returncode=BAD_INPUT)
        # JSON is UTF-8, whatever the locale says.
        if isinstance(sys.stdout, TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        lines = [json.dumps(_as_json(answer), ensure_ascii=False) for answer in reading.answers]
        self.stdout.write("[\n  " + ",\n  ".join(lines) + "\n]")


def _unused(choices: dict[str, str], reading: Reading) -> list[str]:
    taken = {question.key: question.chosen for question in reading.report.questions.values()}
    taken |= {match.key: match.meaning for match in reading.matches}
    unused = [f"{key}={value}" for key, value in choices.items() if taken.get(key) != value]
    return [f"--choose {choice} fits nothing in this file." for choice in unused if reading.report.clean]


def _as_text(question: Question) -> str:
    options = "; ".join(f"{value} ({label})" for value, label in question.options.items())
    return f'{question.text}\n  Add --choose "{question.key}=VALUE", with one of: {options}'


def _as_json(answer: ReadAnswer) -> dict[str, Any]:
    return {
        "name": answer.person.name,
        "email": answer.person.email,
        "specialty": answer.person.specialty,
        "sessions": answer.sessions,
        "patients": answer.patients or 0,
        "rooms": answer.rooms or 0,
        "ranks": {USUAL_WEEK[place].name: rank for place, rank in answer.ranks.items()},
        "cannot": [USUAL_WEEK[place].name for place in answer.cannot],
        **{key: value for key, value in answer.extras.items() if key != "comment"},
    }
