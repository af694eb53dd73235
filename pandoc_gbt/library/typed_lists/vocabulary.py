"""The words that tell a surname from a given name, and a place from a publisher."""

from __future__ import annotations

import re

HAN_SURNAMES = (
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾肖董袁潘于蒋蔡余杜叶程苏魏吕丁任"
    "沈姚卢姜崔钟谭陆汪范廖贾夏韦付方邹孟熊秦邱尹薛闫段雷侯龙史陶黎贺顾毛郝龚邵万钱严覃戴莫孔汤高田"
    "金石白江武向常温康施文牛樊葛邢安齐易乔伍庞颜倪庄聂章鲁岳翟殷詹申耿关兰焦俞左柳甘祝包宁尚符舒阮"
    "柯纪梅童凌毕单季裴霍涂成苗谷盛曲翁冉骆蓝路游辛靳管柴蒙鲍华喻祁蒲房滕屈饶解牟艾尤阳时穆农司卓古"
    "吉缪简车项连芦麦褚娄窦戚岑景党宫费卜冷晏席卫米柏宗瞿桂全佟应臧闵苟邬边卞姬师和仇栾隋商刁沙荣巫"
    "寇桑郎甄丛仲虞敖巩明佘池查麻苑迟邝官封谈匡鞠惠荆乐冀郁胥南班储原栗燕楚鄢劳谌奚皮粟冼蔺楼盘满闻"
    "厉伊仝区郜阚花权强帅屠朴盖练廉禹井祖漆巴丰支卿狄计索宣晋相初容敬扈晁芮阙浦戈伏鹿薄邸雍辜羊乌母"
    "裘亓修邰赫杭况宿鲜印逯隆茹诸战慕危嵇习傅萧赖洪阎欧丘茅"
)
SURNAMES = frozenset(
    "wang zhang liu huang zhao wu zhou xu zhu guo sun ma hu he luo gao zheng xie song tang deng cao"
    " zeng pan cai du su lv shen cui tan liao fu zou qiu hou gu mao shao dai kong pang nie".split()
)
SURNAMES_ALSO_GIVEN = frozenset(
    "li chen yang lin liang han feng peng xiao tian dong yuan yu jiang ye cheng wei lu ding ren yao"
    " zhong fan jia xia fang meng xiong qin yin xue yan duan shi gong wan qian mo jin bai".split()
)
GIVEN_NAMES = frozenset(
    "aaron adam adrian ahmed alan albert alberto alessandro alex alexander ali alice amanda amy"
    " ana andrea andreas andrew angela ann anna anne anthony antonio barbara ben benjamin bernard"
    " bill brian bruce carl carlos carol catherine charles chris christian christine christopher"
    " claire craig daniel david dennis diana donald douglas edward elena elizabeth emily emma eric"
    " erik eugene eva francesco frank fred gary geoffrey george gerald giovanni giuseppe greg"
    " gregory hans harold harry helen henry ian ivan jack jacob james jan jane jason javier jean"
    " jeff jeffrey jennifer jeremy jessica jim joe johannes john jonathan jorge jose joseph joshua"
    " juan judith julia julie karen karl kate keith kenneth kevin larry laura linda lisa luca luis"
    " manuel marc marco margaret maria marie mario mark mary matthew matthias michael michel"
    " michelle mike mohamed mohammad muhammad nancy nicholas nicolas nora oliver pablo patricia"
    " patrick paul pedro peter philip philippe pierre rachel ralph raymond rebecca richard rita"
    " robert roberto roger ronald ruth ryan samuel sandra sara sarah sebastian sergey simon stefan"
    " stephen steve steven susan thomas tim timothy tom victor vincent vladimir walter william"
    " wolfgang".split()
)
_PLACES = frozenset(
    "北京 上海 天津 重庆 南京 武汉 广州 西安 成都 杭州 长沙 济南 郑州 合肥 福州 南昌"
    " 沈阳 长春 哈尔滨 石家庄 太原 呼和浩特 兰州 西宁 银川 乌鲁木齐 拉萨 昆明 贵阳 南宁 海口 大连"
    " 青岛 厦门 深圳 苏州 无锡 徐州 镇江 扬州 宁波 桂林 开封 保定 秦皇岛 杨凌 湘潭 香港"
    " 澳门 台北 河北 山西 辽宁 吉林 黑龙江 江苏 浙江 安徽 福建 江西 山东 河南 湖北 湖南"
    " 广东 广西 海南 四川 贵州 云南 陕西 甘肃 青海 宁夏 新疆 内蒙古 中国".split()
) | frozenset(
    "Amsterdam,Athens,Barcelona,Basel,Beijing,Berlin,Boca Raton,Boston,Cambridge,Cham,Chicago"
    ",Chichester,Dordrecht,Englewood Cliffs,Geneva,Heidelberg,Hoboken,Hong Kong,Las Vegas,Leiden"
    ",London,Los Angeles,Moscow,Munich,New Orleans,New York,Oslo,Oxford,Paris,Philadelphia"
    ",Piscataway,Princeton,Reading,Rome,San Diego,San Francisco,Seattle,Seoul,Shanghai,Singapore"
    ",Stockholm,Sydney,Thousand Oaks,Tokyo,Toronto,Vancouver,Vienna,Washington".split(",")
)
_REGION = re.compile(
    r"[A-Z]\.?[A-Z]\.?|Mass\.?|Calif\.?|Conn\.?"
    r"|U\.?S\.?A\.?|Australia|Austria|Belgium|Brazil|Canada|China|Denmark|England"
    r"|Finland|France|Germany|Greece|India|Italy|Japan|(?:South )?Korea|(?:The )?Netherlands|Norway"
    r"|Portugal|Spain|Sweden|Switzerland|United (?:States|Kingdom)"
)
PUBLISHER = re.compile(
    r"出版|书[局店社]|印书馆|\b(?:Press|[Pp]ress$|Publi(?:sh|cat)|Verlag|Books|Sons|Inc\b|Ltd\b)"
    r"|^(?:IEEE(?: Computer Society)?|ACM|AAAI|PMLR|SPIE|SIAM|Association for Comput\w+ \w+)$"
    r"|(?i:\b(?:Springer|Elsevier|Wiley|Routledge|Sage$|McGraw|Pearson|Prentice|Addison|Palgrave))"
)
SCHOOL = re.compile(r"大学|学院|研究[所院]|党校|\b(?:Univ|College|Institut|School|MIT\b)")
MEETING = re.compile(
    r"(?i)会议|论文集|[年大]会|研讨会|论坛|\b(?:proc(?:\b|eedings)|conf(?:\b|erence)|symp(?:\b|os)"
    r"|workshop|congress|meeting)"
)
# As meetings are called: CVPR, NeurIPS.
ACRONYM = re.compile(r"[A-Z][a-z]{0,3}[A-Z]{2}")
SERIAL = re.compile(
    r"(?i)学报|杂志|[学月季期周]刊|\b(?:journal|transactions|letters|review|magazine|quarterly)"
)


def is_place(text: str) -> bool:
    """As 北京市, `Berlin, Heidelberg` and `Tarnby, CO, USA` are."""
    town, *wider = (part.strip() for part in re.split("[,，]", text))
    if PUBLISHER.search(text) or SCHOOL.search(text) or MEETING.search(text):
        return False
    is_known = town.rstrip("省市") in _PLACES
    if not all(_REGION.fullmatch(part) or (is_known and part in _PLACES) for part in wider):
        return False
    return is_known or (bool(wider) and len(town.split()) <= 3)
