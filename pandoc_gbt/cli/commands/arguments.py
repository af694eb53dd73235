"""The arguments that several commands share."""

from __future__ import annotations

import argparse

from pandoc_gbt.settings.given import GivenSetting


def add_settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--style", metavar="S", help="a name from `pandoc-gbt styles`, or a file")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        type=_setting,
        metavar="NAME=VALUE",
        help="a setting from `pandoc-gbt options`; may be repeated",
    )


def given_settings(args: argparse.Namespace) -> list[GivenSetting]:
    return [*args.set, *([GivenSetting("style", args.style)] if args.style else [])]


def _setting(text: str) -> GivenSetting:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, as in {name}=true")
    if not value.startswith("{"):
        return GivenSetting(name, value)
    import yaml

    try:
        return GivenSetting(name, yaml.load(value, yaml.BaseLoader))
    except yaml.YAMLError:
        raise argparse.ArgumentTypeError("write a map as in 'terms={zh: {et-al: 等人}}'") from None
