"""Names in Chinese characters: where one ends and the next begins."""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import is_cjk

COMPOUND_SURNAMES = frozenset(
    "欧阳 歐陽 司马 司馬 上官 诸葛 諸葛 东方 東方 皇甫 尉迟 尉遲 公孙 公孫 慕容 长孙 長孫 宇文 司徒"
    " 司空 夏侯 轩辕 令狐 钟离 闻人 赫连 澹台 万俟 单于 端木 独孤 南宫 西门 申屠 太史 呼延 淳于"
    " 濮阳 公羊 仲孙 拓跋 完颜 鲜于 第五".split()
)
# The commonest, less those that also begin many Japanese names.
_SURNAMES = (
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾肖董袁潘于蒋蔡余杜叶程苏魏吕丁任"
    "沈姚卢姜崔钟谭陆汪范廖贾夏韦付方邹孟熊秦邱尹薛闫段雷侯龙史陶黎贺顾毛郝龚邵万钱严覃戴莫孔汤高田"
)
# Chinese writes foreign names with these, for their sound.
_SOUND_CHARACTERS = (
    "尔斯克特德姆尼拉里利罗洛卡科库哈赫霍弗夫菲布伯贝巴波普帕皮托塔泰蒂迪多杜顿登丹森逊瑟塞萨索"
    "格戈盖莱勒雷鲁伦兰曼蒙莫米麦梅纳诺内奥欧埃艾阿恩沃瓦威维韦约翰杰詹乔查茨兹基什彼保汉亚伊吐温"
)
FOREIGN_GIVEN_NAMES = frozenset(
    "约翰 詹姆斯 罗伯特 迈克尔 威廉 大卫 戴维 理查德 查尔斯 约瑟夫 托马斯 丹尼尔 保罗 保尔 马克"
    " 乔治 肯尼斯 史蒂文 斯蒂芬 爱德华 布莱恩 安东尼 彼得 亨利 卡尔 马克斯 亚当 安德鲁 菲利普"
    " 弗兰克 马丁 杰克 艾伦 亚历山大 尼古拉斯 塞缪尔 本杰明 道格拉斯 劳伦斯 阿瑟 汉斯 尤尔根"
    " 弗里德里希 弗里德里克 米歇尔"
    " 皮埃尔 雅克 伊曼努尔 玛丽 伊丽莎白 苏珊 安娜 汉娜 玛格丽特".split()
)


def unbraced_list(group: re.Match[str]) -> str:
    """Take apart the Chinese names that come braced as one from a field of Zotero's."""
    names = re.split(r" ?[,，;；、] ?| (?=\S\S)", group[1].strip(" ,，;；"))
    names = names[:-1] if names[-1] == "等" else names
    short = all(2 <= len(name) <= 3 + (name[:2] in COMPOUND_SURNAMES) for name in names)
    return group[1] if len(names) > 1 and short and all(map(is_cjk, "".join(names))) else group[0]


def space_separated(part: str) -> list[str]:
    """Take apart Chinese names that only spaces part, as in old records."""
    words = part.split()
    listed = all(2 <= len(word) <= 3 and all(map(is_cjk, word)) for word in words)
    surnamed = all(word[0] in _SURNAMES for word in words) and not is_transliterated(part)
    return words if listed and (len(words) > 2 or len(words[0]) == 3 or surnamed) else [part]


def is_transliterated(name: str) -> bool:
    return sum(char in _SOUND_CHARACTERS for char in name) > 1
