"""Where a university or a publisher has its seat. What is not certain is not answered."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from typing import NamedTuple

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.works import tables

_CAPITALS = dict(
    pair.split(":")
    for pair in "河北:石家庄 山西:太原 内蒙古:呼和浩特 辽宁:沈阳"
    " 吉林:长春 黑龙江:哈尔滨 江苏:南京 浙江:杭州"
    " 安徽:合肥 福建:福州 江西:南昌 山东:济南 河南:郑州 湖北:武汉 湖南:长沙 广东:广州 广西:南宁"
    " 海南:海口 四川:成都 贵州:贵阳 云南:昆明 西藏:拉萨 陕西:西安 甘肃:兰州 青海:西宁 宁夏:银川"
    " 新疆:乌鲁木齐".split()
)
_OF_A_PROVINCE = "(..+?)(?:人民|教育|科学技术|科技|美术|人民美术|文艺|古籍|民族)出版社"
_INSTITUTIONS = (
    "大学",
    "学院",
    "出版社",
    "研究所",
    "研究院",
    "研究中心",
    "天文台",
    "植物园",
    "书局",
)
# A faculty, but not a college of its own such as 厦门大学嘉庚学院.
_FACULTY = (
    "(.{1,20}?大学).{0,30}(?:系|研究所|研究生?院|中心|实验室"
    "|(?:[学理工法医商文]|工程|技术|经济|信息|教育)学院)"
)
_FIRM = (
    "股份有限公司", "有限责任公司", "有限公司", " inc", " ltd", " limited", " llc", " plc", " co",
    " gmbh", " ag", " bv", " b v", " usa",
)  # fmt: skip
_LOOSELY = str.maketrans(
    {**dict.fromkeys("{}\\'’·", ""), **dict.fromkeys(",.-–/~", " "), "&": " and "}
    | {"（": "(", "）": ")"}
)


class Seat(NamedTuple):
    city: str
    # The name as the table spells it.
    name: str = ""


@lru_cache(maxsize=1024)
def seat_of(name: str, year: str = "") -> Seat:
    """Give a publisher's seat, whose city is empty if it is not known."""
    key = _key(name)
    for table in ("publishers", "universities"):
        for before, seat in _table(table, has_cjk(key)).get(key, ()):
            if not before or "" < year < before:
                return seat
    return Seat(_chinese_city(key, year) if has_cjk(key) else _western_city(key))


def is_city(name: str) -> bool:
    return name in _cities()


def known_city(name: str) -> str:
    """A publisher's city as we spell it, if `name` is one in any case."""
    return _publishers_cities().get(name.lower(), "")


@cache
def _publishers_cities() -> dict[str, str]:
    cities = (re.split("[,:]| <", line)[0] for line in tables.lines("publishers"))
    return {city.lower(): city for city in cities}


def _key(name: str) -> str:
    key = " ".join(name.translate(_LOOSELY).lower().split()).removeprefix("the ")
    if not key.isascii():
        key = key.replace(" ", "") if has_cjk(key) else key
        key = key.removeprefix("中国人民解放军")
    while key.endswith(_FIRM):
        key = key.removesuffix(next(end for end in _FIRM if key.endswith(end)))
    return key


@cache
def _table(table: str, chinese: bool) -> dict[str, list[tuple[str, Seat]]]:
    """Only the half in one script. Beside each seat stands the year before which it holds."""
    seats: dict[str, list[tuple[str, Seat]]] = {}
    for line in tables.lines(table):
        if has_cjk(line[0]) == chinese:
            head, names = line.split(": ")
            city, _, before = head.partition(" <")
            for name in names.split(", "):
                key = name if chinese and name.isalpha() and "公司" not in name else _key(name)
                seats.setdefault(key, []).append((before, Seat(city, name)))
    return seats


@cache
def _cities() -> tuple[str, ...]:
    return tuple(tables.words("cities"))


def _chinese_city(name: str, year: str) -> str:
    if branch := re.fullmatch(r"(.+)\((.+?)(?:校区)?\)", name):
        if is_city(branch[2]):
            return branch[2]
        # CNKI names the institute after the university that gives its degrees.
        institute = "中国科学院" + branch[2].removeprefix("中国科学院")
        return seat_of(institute, year).city if branch[1].startswith("中国科学院") else ""
    if campus := re.fullmatch(r".+(?:大学|学院)(.+?)(?:分校|校区)", name):
        return campus[1] if is_city(campus[1]) else ""
    if (found := re.fullmatch(_OF_A_PROVINCE, name)) and found[1] in _CAPITALS:
        return _CAPITALS[found[1]]
    bare = re.sub("^(?:中国科学院|中共|国立)", "", name)
    named = [city for city in _cities() if city in bare]
    if any(not bare.startswith(city) for city in named) and not bare.endswith("出版社"):
        return ""
    if "大学" in bare[:-1] or bare.endswith("学院出版社"):
        return _of_university(name, year)
    return named[0] if named and bare.startswith(named[0]) and bare.endswith(_INSTITUTIONS) else ""


def _of_university(name: str, year: str) -> str:
    """The city of a press or a faculty."""
    found = re.fullmatch("(.+(?:大学|学院))出版社", name) or re.fullmatch(_FACULTY, name)
    return seat_of(found[1], year).city if found else ""


def _western_city(name: str) -> str:
    if name.endswith(" press") and "universit" in name:
        return seat_of(name.removesuffix(" press")).city
    first, _, rest = name.partition(" ")
    if "university" not in rest and "institute" not in rest:
        return ""
    return next((city for city in _cities() if city.lower().replace("'", "") == first), "")
