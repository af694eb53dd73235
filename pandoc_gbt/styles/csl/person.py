"""One name: the order of its parts, and initials."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.styles.csl.context import Context
from pandoc_gbt.styles.csl.output import NAME, Runs, joined
from pandoc_gbt.styles.csl.scope import Scope
from pandoc_gbt.styles.csl.tree import Element
from pandoc_gbt.styles.csl.values import Name


class _Part:
    """The look and the affixes that a <name-part> gives."""

    def __init__(self, name: Element, part: str, scope: Scope) -> None:
        own = (each for each in name.all("name-part") if each.get("name") == part)
        element = next(own, Element("name-part", {}))
        self._scope = scope.inside(element)
        self._case = scope.decorator(Element("", {"text-case": element.get("text-case")}))
        self._prefix, self._suffix = (scope.runs(element.get(x)) for x in ("prefix", "suffix"))

    def styled(self, text: str, context: Context) -> Runs:
        runs = self._scope.runs(text)
        return self._case(runs, context) if runs and self._case else runs

    def affixed(self, runs: Runs) -> Runs:
        return self._prefix + runs + self._suffix if runs else runs


class PersonFormat:
    def __init__(self, names: Element, options: Mapping[str, str], scope: Scope) -> None:
        element = names.child("name")
        # CSL-M's <institution/> keeps the look of family names from those that have none.
        self._spares_institutions = bool(names.find("institution"))
        self._scope, root = scope, scope.style.root
        self._family, self._given = _Part(element, "family", scope), _Part(element, "given", scope)
        self._short = options.get("form") == "short"
        self._initial_mark = options.get("initialize-with")
        self._abridge = options.get("initialize") != "false"
        self._hyphen = root.get("initialize-with-hyphen") != "false"
        demotion = root.get("demote-non-dropping-particle", "display-and-sort")
        self._demote = demotion != "never" if scope.key else demotion == "display-and-sort"
        self._separator = scope.runs(options.get("sort-separator", ", "))
        self._space = scope.runs(" ")

    def render(self, name: Name, inverted: bool, level: int, context: Context) -> Runs:
        """Print a name. `level` asks for initials (1) or the given name (2), whatever the form."""
        if self._scope.key:
            return self._for_sorting(name)
        family, given = self._family, self._given
        if name.whole:
            if self._spares_institutions:
                return self._scope.runs(name.family)
            return family.affixed(family.styled(name.family, context))
        surname = family.styled(name.family, context)
        particle = family.styled(name.particle, context)
        if self._short and not level:
            return family.affixed(self._words(particle, surname))
        first = given.styled(name.given if level == 2 else self._initials(name.given), context)
        dropping, suffix = given.styled(name.dropping, context), self._scope.runs(name.suffix)
        if context.variables.work.language in ("zh", "ja"):
            # Such a work's names in Latin letters are mostly its authors' own, spelt out.
            return self._words(family.affixed(self._words(particle, surname)), given.affixed(first))
        if inverted and not self._short:
            demoted, kept = (particle, []) if self._demote else ([], particle)
            rest = given.affixed(self._words(first, dropping, demoted))
            parts = (family.affixed(self._words(kept, surname)), rest, suffix)
            return joined(parts, self._separator)
        before_suffix = self._scope.runs(", " if name.comma_suffix else " ")
        last = joined((self._words(dropping, particle, surname), suffix), before_suffix)
        return joined((given.affixed(first), family.affixed(last)), self._space)

    def _for_sorting(self, name: Name) -> Runs:
        if self._demote:
            parts = [name.family, f"{name.dropping} {name.particle}"]
        else:
            parts = [f"{name.particle} {name.family}", name.dropping]
        if not self._short:
            parts += [self._initials(name.given), name.suffix]
        return [run for part in parts for run in self._scope.runs(part.strip() or " ", NAME)]

    def _words(self, *parts: Runs) -> Runs:
        """No space follows a particle such as "d’" or "al-"."""
        runs: Runs = []
        for part in filter(None, parts):
            runs += self._space + part if runs and runs[-1].text[-1] not in "’- " else part
        return runs

    def _initials(self, given: str) -> str:
        if self._initial_mark is None or not given or has_cjk(given):
            return given
        return initials(given, self._initial_mark, self._abridge, self._hyphen)


def initials(given: str, mark: str, abridge: bool, hyphen: bool) -> str:
    """Give the initials. Without `abridge`, only what is an initial already gets the mark."""
    text, after_initial = "", False
    for joint, word, dot in re.findall(r"(-?)([^\s.-]+)(\.?)", given):
        is_initial = bool(dot) or (len(word) == 1 and word.isupper())
        if abridge and joint and word[0].islower():
            # The second syllable of "Guo-ping" has no initial of its own.
            continue
        is_whole = not is_initial and (not abridge or not word[0].isupper())
        if joint and (hyphen or is_whole or not after_initial):
            text = text.rstrip() + "-"
        elif text and (is_whole or not after_initial):
            text = text.rstrip() + " "
        text += word if is_whole else (word if is_initial else _initial(word)) + mark
        after_initial = not is_whole
    return text.strip()


def _initial(word: str) -> str:
    """Two capitals ask for two letters, as Mongolian names do: "TSerendorjiin" gives "Ts"."""
    return word[:2].title() if word[:2].isupper() and word[2:].islower() else word[0]
