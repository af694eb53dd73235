"""The arguments that several commands share."""

from __future__ import annotations

import argparse

from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.settings.given import GivenSetting


def add_settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--style", metavar="S", help="argument.style")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        type=_setting,
        metavar="NAME=VALUE",
        help="argument.set",
    )


def given_settings(args: argparse.Namespace) -> list[GivenSetting]:
    given = [*args.set, *([GivenSetting("style", args.style)] if args.style else [])]
    return [item.unquoted() for item in given]


def _setting(text: str) -> GivenSetting:
    name, equals, value = text.partition("=")
    if not equals:
        raise GbtError(Problem("usage.setting", name=name))
    if not value.startswith("{"):
        return GivenSetting(name, value)
    import yaml

    try:
        return GivenSetting(name, yaml.load(value, yaml.BaseLoader))
    except yaml.YAMLError:
        raise GbtError(Problem("usage.map")) from None
