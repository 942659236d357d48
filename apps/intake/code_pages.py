"""Which code page a text is in, by whether its words could be written in one language. See docs/tickets.md."""

import io
import re
from functools import lru_cache
from itertools import pairwise

# In the order in which they are met with, which decides between equals.
CODE_PAGES = ("cp1252", "cp1250", "cp850", "mac_roman")
MOST_WORDS, LONGEST_WORD = 2000, 60
# A reading that costs at most this much more than the best one leaves a doubt.
DOUBT = 1.0

_PIECE_BYTES = 262_144
_APART = bytes(byte if byte > 127 or chr(byte).isalnum() else ord(" ") for byte in range(256))
_COST_OF_PAGE = {"cp1252": 0.0, "cp1250": 0.25, "cp850": 0.7, "mac_roman": 0.7}
_COST_UNLESS_GERMAN = 0.75
# The letters beyond ASCII of each language: first its common ones, then its rare ones.
_ALPHABETS = {
    "de": ("äöüß", "é"),
    "fr": ("éèàç", "êâîôûëïùœ"),
    "nl": ("ëé", "ïè"),
    "it": ("àèéòù", "ì"),
    "es": ("áéíóúñ", ""),
    "pt": ("ãçáéíó", "õâêôúà"),
    "da": ("æøå", "é"),
    "sv": ("åäö", "é"),
    "pl": ("ąćęłńóśż", "ź"),
    "cs": ("áčéěířšůýž", "ďňťúó"),
    "sk": ("áčéíľšťúýž", "ďňóôĺŕ"),
    "hu": ("áéíóöőú", "ű"),
    "hr": ("čćšž", "đ"),
    "ro": ("ăâîşţ", ""),
}
_VOWEL = "aeiouyäöüáéíóúýàèìòùâêîôûãõåæøąęěůőűăëï"
_LETTER = r"[^\W\d_²³¹¼½¾ºª]"
# Signs where people put them. They are taken out of a word before its letters are judged.
_SIGNS = re.compile(
    rf"(?<=m)[²³]|°(?!{_LETTER}{{2}})|µ(?=[mεsV]\b)|(?<!{_LETTER})(?:[øØ€§±×·–—‰£\xa0]|(?<=\d)[²³¼½¾])(?!{_LETTER})"
    rf"|(?<!{_LETTER})[„“‚‘«»](?=\w)|(?<=[\w.])[“”‘«»®™…](?!{_LETTER})|(?<={_LETTER})(?:’|´(?=s\b))|(?<=\w\w)\xa0"
    rf"|(?<=\w)–(?=[A-Z0-9])"
)
# Where a letter does not stand in any language that has it.
_ODD = re.compile(
    "|".join(
        rule.replace("V", f"[{_VOWEL}]").replace("C", rf"[^{_VOWEL}\W\d]").replace("L", _LETTER)
        for rule in (
            # German. V is a vowel, C a consonant and L any letter.
            *(r"V[äü]|(?!e)Vö|ö[aeiouy]|ü[aeiy]|ä[aeioy]|[äö]\b", r"Cß|\bß"),
            # French, Italian, Spanish, Portuguese and Danish
            *(r"èV|(?![io])Vè|Vì|[àìùò]L|\b[êñãõ]L|[aeou]ê|áe", r"ñ(?!V)|ç(?![aouãõ])|ã(?![oes]|\b)|õ(?!e)"),
            r"[aeiouy]æ\b|VøV|ø[íìáéù]",
            # Polish, Czech, Slovak, Croatian and Romanian
            *(r"\b[ąęěůńň]L|V[ěůą]|ę(?:tre|me|t\b)|\bmł\b|ź[bcfghkoprstz]", r"CC[čćń]C|\b[čć](?![lrtmw])C|ă[oe]"),
            *(r"řCC|VřVV|(?![rlś])C[čćřńň]\b|[ŕĺ](?:\b|V)", r"\bC+[šź]C", r"(?<!L)[řŕłćčżž](?!L)|ř\d"),
        )
    )
)


def likeliest_page(data: bytes) -> str:
    costs = _costs(_words(data))
    return min(costs, key=costs.__getitem__)


def rival_readings(data: bytes) -> dict[str, dict[str, str]]:
    """The words that a nearly as likely code page spells otherwise: by their likeliest spelling, each page's."""
    words = _words(data)
    costs = _costs(words)
    close = sorted((page for page in costs if costs[page] <= min(costs.values()) + DOUBT), key=costs.__getitem__)
    readings = ({page: word.decode(page, "replace") for page in close} for word in words)
    return {spelt[close[0]]: spelt for spelt in readings if len(set(spelt.values())) > 1}


def _words(data: bytes) -> tuple[bytes, ...]:
    """The different words that hold a byte beyond ASCII."""
    found: dict[bytes, None] = {}
    lines = io.BytesIO(data)
    while piece := lines.read(_PIECE_BYTES) + lines.readline(_PIECE_BYTES):
        words = () if piece.isascii() else dict.fromkeys(piece.translate(_APART).split())
        found |= {word[:LONGEST_WORD]: None for word in words if not word.isascii()}
        if len(found) >= MOST_WORDS:
            break
    return tuple(found)[:MOST_WORDS]


@lru_cache(maxsize=4)
def _costs(words: tuple[bytes, ...]) -> dict[str, float]:
    return {page: _COST_OF_PAGE[page] + _cost([word.decode(page, "replace") for word in words]) for page in CODE_PAGES}


def _cost(words: list[str]) -> float:
    bare = [_SIGNS.sub(" ", word) for word in words]
    costs = {language: sum(_cost_in(word, language) for word in bare) for language in _ALPHABETS}
    return min(costs["de"], _COST_UNLESS_GERMAN + min(costs.values())) + sum(map(_oddness, bare))


def _cost_in(word: str, language: str) -> float:
    """German words may stand among those of any language, and a stray name from a third costs little."""
    letters = frozenset(sign for sign in word.lower() if not sign.isascii())
    return _cost_of_letters(letters, language)


@lru_cache(maxsize=8192)
def _cost_of_letters(letters: frozenset[str], language: str) -> float:
    def within(name: str) -> float:
        common, rare = _ALPHABETS[name]
        return sum(0 if sign in common + "äöüß" else 0.5 if sign in rare else 4 for sign in letters)

    return min(within(language), 1.5 + min(map(within, _ALPHABETS)))


def _oddness(word: str) -> float:
    pairs = pairwise(word.replace("ß", ""))
    is_in_capitals = not any(map(str.islower, word.replace("ß", "")))
    capitals_inside = sum(
        before.isalpha() and sign.isupper() and not (before + sign).isascii() and not is_in_capitals
        for before, sign in pairs
    )
    return 2 * len(_ODD.findall(word.lower())) + 2 * capitals_inside
