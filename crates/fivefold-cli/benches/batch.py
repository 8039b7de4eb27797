"""Times `fivefold batch` beside the package australian-tax-calculators, and compares their answers.

The package is given each person's taxable and repayment income, worked out here, and gives tax on the scale
and the HELP formula. Fivefold is given the whole state as JSON. Its time includes starting, reading and
writing. The exit status is 1 if any difference has no known cause.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from importlib.metadata import version
from pathlib import Path
from typing import Any

from austaxcalc.calculations import resident_tax, study_loan_repayment

TAX = "/intermediates/results/primary/tax/"
FIELDS = (
    "taxable_income",
    "repayment_income",
    "base_tax",
    "help_repayment",
    "medicare_levy",
    "net_tax_payable",
)
# The effective and marginal rates need every other CAL of personal tax.
TAX_CALS = ["CAL-PIT-006"]
# The years for which the package has both tax and HELP, each with its standard deduction for work expenses.
STANDARD_DEDUCTION = {2026: 0, 2027: 1_000}
# The rate on 1 June, before the repayment is credited: as published, and the assumed inflation.
DEBT_INDEXATION = {2026: Decimal("0.028"), 2027: Decimal("0.025")}
# Where a scale of tax or HELP changes, in either year.
THRESHOLDS = (18_200, 45_000, 67_000, 69_528, 125_000, 129_717, 135_000, 179_286, 186_051, 190_000)
UNEXPLAINED = "UNEXPLAINED"

Figures = dict[str, Decimal]


@dataclass(frozen=True)
class Person:
    year: int
    salary: int
    help_debt: int

    @property
    def income(self) -> Decimal:
        """Taxable income, which is also repayment income for someone with nothing but pay."""
        return Decimal(max(0, self.salary - STANDARD_DEDUCTION[self.year]))

    @property
    def indexed_debt(self) -> Decimal:
        return (self.help_debt * (1 + DEBT_INDEXATION[self.year])).quantize(Decimal("0.01"), ROUND_HALF_UP)

    def state(self) -> dict[str, Any]:
        loan = {
            "loan_type": "help",
            "borrower_entity_ids": ["primary"],
            "principal_outstanding": self.help_debt,
        }
        primary = {"role": "primary", "date_of_birth": "1985-03-15", "private_hospital_cover": True}
        return {
            "global_context": {"effective_date": f"{self.year - 1}-07-01"},
            "entity_context": {"persons": {"primary": primary}},
            "position_context": {"loans": {"help": loan}},
            "cashflow_context": {"flows": {"primary": {"salary_gross": self.salary}}},
        }


def sample(count: int) -> list[Person]:
    """Those within a dollar of each threshold, then a seeded spread of incomes and debts."""
    people = [
        Person(year, threshold + step + deduction, 90_000)
        for year, deduction in STANDARD_DEDUCTION.items()
        for threshold in THRESHOLDS
        for step in (-1, 0, 1)
    ]
    draw = random.Random(1)
    while len(people) < count:
        year = draw.choice(list(STANDARD_DEDUCTION))
        people.append(Person(year, draw.randrange(300_000), draw.randrange(1_000, 90_000)))
    return people[:count]


def ask_package(people: list[Person]) -> tuple[float, list[Figures]]:
    questions = [(person.income, f"{person.year - 1}-{person.year % 100}") for person in people]
    started = time.perf_counter()
    answers = [
        (
            resident_tax(income, year, True)["amounts"]["basic_income_tax"],
            study_loan_repayment(income, year, True)["amounts"]["compulsory_repayment"],
        )
        for income, year in questions
    ]
    seconds = time.perf_counter() - started
    return seconds, [{"base_tax": Decimal(tax), "help_repayment": Decimal(loan)} for tax, loan in answers]


def ask_fivefold(
    binary: Path, people: list[Person], cals: list[str], threads: int
) -> tuple[float, list[Figures]]:
    fields = ",".join(TAX + field for field in FIELDS)
    command = [os.path.abspath(binary), "batch", "run", "--fields", fields, "--threads", str(threads)]
    with tempfile.NamedTemporaryFile("w") as requests, tempfile.TemporaryFile("w+") as answers:
        requests.writelines(json.dumps({"state": person.state(), "cals": cals}) + "\n" for person in people)
        requests.flush()
        started = time.perf_counter()
        subprocess.run([*command, requests.name], stdout=answers, check=True)
        seconds = time.perf_counter() - started
        answers.seek(0)
        results = [json.loads(line, parse_float=Decimal)["result"] for line in answers]
    return seconds, [{field: Decimal(result[TAX + field] or 0) for field in FIELDS} for result in results]


def classify(field: str, person: Person, ours: Figures, theirs: Figures) -> str:
    if ours[field] == theirs[field]:
        return "the same to the cent"
    if field == "help_repayment" and ours[field] == person.indexed_debt < theirs[field]:
        return "Fivefold stops at the indexed debt; the package gives the formula alone"
    return UNEXPLAINED


def compare(people: list[Person], ours: list[Figures], theirs: list[Figures]) -> bool:
    counts: Counter[tuple[str, str]] = Counter()
    for person, our_figures, their_figures in zip(people, ours, theirs, strict=True):
        expected = {"taxable_income": person.income, "repayment_income": person.income, **their_figures}
        for field in expected:
            kind = classify(field, person, our_figures, expected)
            counts[field, kind] += 1
            if kind == UNEXPLAINED and counts[field, kind] <= 5:
                print(f"{person}: {field} is {our_figures[field]}, against {expected[field]}")
    for (field, kind), count in sorted(counts.items()):
        print(f"{field:18} {count:9,}  {kind}")
    return all(kind != UNEXPLAINED for _, kind in counts)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="the fivefold command, built for release")
    parser.add_argument("--people", type=int, default=100_000)
    arguments = parser.parse_args()
    people, cores = sample(arguments.people), os.cpu_count() or 1

    def show(name: str, seconds: float) -> None:
        print(f"{name:62} {seconds:7.2f} s {seconds / len(people) * 1e6:8.1f} µs a person")

    seconds, theirs = ask_package(people)
    show(
        f"australian-tax-calculators {version('australian-tax-calculators')}, tax and HELP, 1 thread", seconds
    )
    answers = []
    for name, cals in (("every personal tax CAL", TAX_CALS), ("every CAL", [])):
        for threads in sorted({1, cores}):
            seconds, ours = ask_fivefold(arguments.binary, people, cals, threads)
            show(f"fivefold, {name}, {threads} thread{'s' * (threads > 1)}", seconds)
            answers.append(ours)
    print()
    if any(other != answers[0] for other in answers):
        print("Fivefold's answers depend on the CALs or threads asked for.")
        return 1
    return 0 if compare(people, answers[0], theirs) else 1


if __name__ == "__main__":
    sys.exit(main())
