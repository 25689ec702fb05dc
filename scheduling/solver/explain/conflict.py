"""Finds a smallest set of terms that cannot all be kept."""

from dataclasses import dataclass

from ..arrays import compile_problem
from .causes import causes
from .oracle import Oracle
from .terms import Term, without

MOST_ROUNDS = 40
LARGEST_TO_BEAT = 6
MOST_BRANCHES = 20_000


@dataclass(frozen=True)
class Conflict:
    """The terms are proved to conflict. Minimal: none of them is spare. Smallest: no fewer terms conflict at all."""

    terms: list[Term]
    minimal: bool = False
    smallest: bool = False


def find_conflict(oracle: Oracle) -> Conflict:
    def plainly_clash(terms: list[Term]) -> bool:
        problem = without(oracle.problem, oracle.others(terms))
        return any(causes(problem, compile_problem(problem)))

    def clash(terms: list[Term]) -> bool:
        return oracle.dropping(oracle.others(terms)).status == "infeasible"

    if plainly_clash(oracle.terms):
        return Conflict(oracle.sift(oracle.terms, plainly_clash))
    terms = oracle.sift(oracle.terms, clash)
    minimal = all(any(len(broken & {*terms} - {term}) == 0 for broken in oracle.witnesses) for term in terms)
    return _smallest(oracle, terms) if minimal and len(terms) <= LARGEST_TO_BEAT else Conflict(terms, minimal)


def _smallest(oracle: Oracle, terms: list[Term]) -> Conflict:
    """Every plan breaks some term of every conflict. So only a set that all known plans break can be a smaller one."""
    for term in terms:
        oracle.dropping([term])
    for _ in range(MOST_ROUNDS):
        budget = [MOST_BRANCHES]
        broken = sorted(oracle.witnesses, key=len)
        rivals = (_hitting_set(broken, size, budget) for size in range(len(terms)))
        rival = next((found for found in rivals if found is not None), None)
        if rival is None:
            return Conflict(terms, minimal=True, smallest=budget[0] > 0)
        outcome = oracle.dropping(spare := oracle.others(rival))
        if outcome.status == "infeasible":
            return Conflict(oracle.others(spare), minimal=True, smallest=True)
        if outcome.plan is None:
            break
        # A plan that breaks few terms rules out many rivals.
        oracle.sift(spare, lambda dropped: oracle.dropping(dropped).plan is not None)
    return Conflict(terms, minimal=True)


def _hitting_set(sets: list[frozenset[Term]], size: int, budget: list[int]) -> list[Term] | None:
    """At most `size` terms, with one from each set; None if there are none, or `budget[0]` runs out."""
    if not sets:
        return []
    for term in sorted(sets[0]) if size else []:
        budget[0] -= 1
        if budget[0] <= 0:
            break
        rest = _hitting_set([other for other in sets if term not in other], size - 1, budget)
        if rest is not None:
            return [term, *rest]
    return None
