"""The forms in which references are really typed, and what must not pass in silence.

Every reference is invented, and its fields are model-labelled.
"""

import random

import pytest

from pandoc_gbt import format_references
from pandoc_gbt.library.bib.write import write_bib
from pandoc_gbt.library.typed_lists.judge import judge
from pandoc_gbt.library.typed_lists.record import to_record
from pandoc_gbt.library.typed_lists.syntax import Entry, NotUnderstood, cleaned

SEPARATORS = [
    (
        "林望舒：山洪预警[J]江河学报（2008）",
        "article|author=林望舒|title=山洪预警|journal=江河学报|year=2008",
    ),
    (
        "林望舒,顾清和,山洪预警[J],江河学报,2015(3)",
        "article|author=林望舒 and 顾清和|title=山洪预警|journal=江河学报|year=2015|number=3",
    ),
    (
        "林望舒 顾清和 山洪预警研究[J] 江河学报 2015,(03):12-15.",
        "article|author=林望舒 and 顾清和|title=山洪预警研究|journal=江河学报|year=2015|"
        "number=03|pages=12-15",
    ),
    (
        "张 三,李 "
        "四.山洪[J].江河学报(自然科学版),2020,41(03):12-18+25.DOI:10.1000/j.cnki.1.2020.03.002.",
        "article|author=张三 and 李四|title=山洪|journal=江河学报(自然科学版)|year=2020|"
        "volume=41|number=03|pages=12-18+25|doi=10.1000/j.cnki.1.2020.03.002",
    ),
    (
        "Voss N, Oakes T, Flood routing[J]. River Letters 2019;7(2):11-9.",
        "article|author=Voss, N. and Oakes, T.|title=Flood routing|journal=River Letters|"
        "year=2019|volume=7|number=2|pages=11-9",
    ),
    (
        "Voss N., 2019, Floods [J], River Letters, 4(2), 61~66.",
        "article|author=Voss, N.|title=Floods|journal=River Letters|year=2019|volume=4|"
        "number=2|pages=61-66",
    ),
    (
        "林望舒.山洪[j].江河学报,2019(3)",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2019|number=3",
    ),
    (
        "林望舒.山洪(J).江河学报,2019(3)",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2019|number=3",
    ),
    (
        "林望舒.山洪预警[EB/0L].江河网,(2020-01-02)[2021-02-03].https://example.org/a.",
        "online|author=林望舒|title=山洪预警|publisher=江河网|year=2020|date=2020-01-02|"
        "url=https://example.org/a|urldate=2021-02-03",
    ),
    (
        "林望舒.山洪.江河学报[J].2019(3):1-9",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2019|number=3|pages=1-9",
    ),
    (
        "林望舒.冰川.北京:江河出版社[M].2010.",
        "book|author=林望舒|title=冰川|address=北京|publisher=江河出版社|year=2010",
    ),
    (
        "山洪预警研究[J]. 林望舒,顾清和.  江河学报. 2019(03)",
        "article|author=林望舒 and 顾清和|title=山洪预警研究|journal=江河学报|year=2019|number=03",
    ),
    (
        "山洪预警研究[D]. 林望舒.河海大学 2019",
        "thesis|author=林望舒|title=山洪预警研究|school=河海大学|year=2019",
    ),
    (
        "林望舒.Node.js实战[M].北京:江河出版社,2015.",
        "book|author=林望舒|title=Node.js实战|address=北京|publisher=江河出版社|year=2015",
    ),
    (
        "林望舒，顾清和．《山洪预警》[J]．《江河学报》．2021．",
        "article|author=林望舒 and 顾清和|title=山洪预警|journal=江河学报|year=2021",
    ),
]
NUMBERING = [
    (
        "林望舒.山洪[J].江河学报,2009,06:563-570.",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2009|number=06|pages=563-570",
    ),
    (
        "林望舒.山洪[J].江河学报,2009,12:563-570.",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2009|number=12|pages=563-570",
    ),
    (
        "林望舒. 山洪[J]. 江河学报, 2009, 12: 563-570.",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2009|volume=12|pages=563-570",
    ),
    (
        "林望舒 顾清. 山洪[J]. 江河学报,2012,v.33;No.245(06):12-15.",
        "article|author=林望舒 and 顾清|title=山洪|journal=江河学报|year=2012|volume=33|"
        "number=06|pages=12-15",
    ),
    (
        "林望舒.山洪[J].江河学报,2015.6",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2015|number=6",
    ),
    (
        "林望舒.山洪[J].《江河学报》,2019年第3卷第2期,第12-15页.",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2019|volume=3|number=2|pages=12-15",
    ),
    (
        "林望舒.山洪[J].江河学报2019年05期",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2019|number=05",
    ),
    (
        "林望舒, 顾清和. 山洪[J]. 江河学报, 2016, 000(005):P.12-14.",
        "article|author=林望舒 and 顾清和|title=山洪|journal=江河学报|year=2016|number=5|"
        "pages=12-14",
    ),
    (
        "Voss N, Oakes T. Floods[J]. River Letters, 2019, PP(99):1-1.",
        "article|author=Voss, N. and Oakes, T.|title=Floods|journal=River Letters|year=2019|"
        "volume=PP|number=99|pages=1-1",
    ),
    (
        "Voss N, Oakes T. Floods[J]. River Letters, Volume 7, Issue 2. 2019. PP 11-19",
        "article|author=Voss, N. and Oakes, T.|title=Floods|journal=River Letters|year=2019|"
        "volume=7|number=2|pages=11-19",
    ),
    (
        "Wei LI, Qiong WANG. Flood routing[J]. River Letters, 7(2): 11-19, 2019.",
        "article|author=Li, Wei and Wang, Qiong|title=Flood routing|journal=River Letters|"
        "year=2019|volume=7|number=2|pages=11-19",
    ),
    (
        "Voss N, Oakes T, Flood routing[J]. River Letters 2019;7(2):11-9.",
        "article|author=Voss, N. and Oakes, T.|title=Flood routing|journal=River Letters|"
        "year=2019|volume=7|number=2|pages=11-9",
    ),
    (
        "林望舒.山洪[J/OL].江河学报:1-9[2021-05-03].http://kns.example.net/kcms/detail/11.1.TP.2021.html.",
        "article|author=林望舒|title=山洪|journal=江河学报|pages=1-9|"
        "url=http://kns.example.net/kcms/detail/11.1.TP.2021.html|urldate=2021-05-03",
    ),
    (
        "Voss N, Oakes T. Floods[J]. arXiv preprint arXiv:1409.1556, 2014.",
        "article|author=Voss, N. and Oakes, T.|title=Floods|"
        "journal=arXiv preprint arXiv:1409.1556|year=2014",
    ),
    (
        "林望舒.山洪[J].中国翻译,2019(3):1-9.",
        "article|author=林望舒|title=山洪|journal=中国翻译|year=2019|number=3|pages=1-9",
    ),
    (
        "林望舒.山洪[N].江河日报,2019年1月2日第3版.",
        "newspaper|author=林望舒|title=山洪|journal=江河日报|year=2019|date=2019-01-02|pages=3",
    ),
    (
        "Voss N, Oakes T, et al. Flood routing[J]. Journal of Rivers: Conference Series, "
        "2021, 1748(3): 032001.",
        "article|author=Voss, N. and Oakes, T. and others|title=Flood routing|"
        "journal=Journal of Rivers: Conference Series|year=2021|volume=1748|number=3|"
        "pages=032001",
    ),
]
IMPRINTS = [
    (
        "林望舒.山洪[D].河海大学 2021",
        "thesis|author=林望舒|title=山洪|school=河海大学|year=2021",
    ),
    (
        "林望舒.山洪[D].南京:河海大学硕士学位论文,2021.",
        "mastersthesis|author=林望舒|title=山洪|address=南京|school=河海大学|year=2021|"
        "type=硕士学位论文",
    ),
    (
        "林望舒.山洪[硕士学位论文].南京:河海大学,2021.",
        "mastersthesis|author=林望舒|title=山洪|address=南京|school=河海大学|year=2021|"
        "type=硕士学位论文",
    ),
    (
        "林望舒.山洪[D].河海大学,南京,2021.",
        "thesis|author=林望舒|title=山洪|address=南京|school=河海大学|year=2021",
    ),
    (
        "林望舒.冰川[M].北京:江河出版社,2015.6",
        "book|author=林望舒|title=冰川|address=北京|publisher=江河出版社|year=2015|date=2015-06",
    ),
    (
        "林望舒主编.冰川第2版[M].江河出版社,北京,2010:12-15",
        "book|title=冰川|editor=林望舒|edition=2|address=北京|publisher=江河出版社|year=2010|"
        "pages=12-15",
    ),
    (
        "林望舒.《冰川》[M].江河出版社2010年版,第12页.",
        "book|author=林望舒|title=冰川|publisher=江河出版社|year=2010|pages=12",
    ),
    (
        "林望舒.冰川[M].江河出版社:北京,2010.",
        "book|author=林望舒|title=冰川|address=北京|publisher=江河出版社|year=2010",
    ),
    (
        "林望舒.山洪[M].江河出版社:,202101.312.",
        "book|author=林望舒|title=山洪|publisher=江河出版社|year=2021|date=2021-01|pagetotal=312",
    ),
    (
        "[美]斯蒂芬·P.罗宾斯著.林望舒译.管理学（第三版）[M].江河出版社.2010",
        "book|author={[美]斯蒂芬·P.罗宾斯}|title=管理学|translator=林望舒|edition=第三版|"
        "publisher=江河出版社|year=2010",
    ),
    (
        "（美）哈尔登 著，林望舒 译.冰川[M].北京:江河出版社,2010.",
        "book|author={（美）哈尔登}|title=冰川|translator=林望舒|address=北京|"
        "publisher=江河出版社|year=2010",
    ),
    (
        "[美]菲利普.科特勒.营销[M].林望舒等译.北京:江河出版社,2010.",
        "book|author={[美]菲利普.科特勒}|title=营销|translator=林望舒 and others|"
        "address=北京|publisher=江河出版社|year=2010",
    ),
    (
        "GB 99010-2010,冰川设计规范[S].北京:江河出版社,2010.",
        "standard|title=冰川设计规范|address=北京|publisher=江河出版社|year=2010|"
        "number=GB 99010-2010",
    ),
    (
        "《冰川设计规范》(GB99010-2010)[S].北京:江河出版社,2010.",
        "standard|title=冰川设计规范|address=北京|publisher=江河出版社|year=2010|"
        "number=GB99010-2010",
    ),
    (
        "江河部.冰川设计规范[S].GB 99010-2010.北京:江河出版社,2010.",
        "standard|author=江河部|title=冰川设计规范|address=北京|publisher=江河出版社|"
        "year=2010|number=GB 99010-2010",
    ),
    (
        "林望舒,顾清和. 一种闸门[P]. 中国专利:CN110000001A,2020-01-05.",
        "patent|author=林望舒 and 顾清和|title=一种闸门|address=中国|year=2020|"
        "date=2020-01-05|number=CN110000001A",
    ),
    (
        "山洪预警[EB/OL]. https://example.org/a, 2023.",
        "online|title=山洪预警|year=2023|url=https://example.org/a",
    ),
    (
        "江河网.山洪预警[EB/OL].<https://example.org/a>.2020-01-02.",
        "online|author=江河网|title=山洪预警|year=2020|date=2020-01-02|url=https://example.org/a",
    ),
    (
        "江河网.山洪预警[EB/OL].https://example.org/a,2020年1月2日访问.",
        "online|author=江河网|title=山洪预警|urldate=2020-01-02|url=https://example.org/a",
    ),
]
PROCEEDINGS = [
    (
        "林望舒.山洪[C]//江河学会.第十届江河年会论文集.江河出版社,2019:5.",
        "inproceedings|author=林望舒|title=山洪|editor=江河学会|"
        "booktitle=第十届江河年会论文集|publisher=江河出版社|year=2019|pages=5",
    ),
    (
        "林望舒. 山洪[A]. 江河学会.江河年会论文集[C].江河学会:,2013:4.",
        "inproceedings|author=林望舒|title=山洪|editor=江河学会|booktitle=江河年会论文集|"
        "publisher=江河学会|year=2013|pages=4",
    ),
    (
        "Voss N , Oakes T . Floods[C]// 2016 IEEE Conference on Rivers (ICR). IEEE, 2016.",
        "inproceedings|author=Voss, N. and Oakes, T.|title=Floods|"
        "booktitle=2016 {IEEE} {Conference} on {Rivers} ({ICR})|publisher=IEEE|year=2016",
    ),
    (
        "Voss N. Floods[C]. Proc. IEEE Conf. Comput. Rivers, Las Vegas, NV, USA, 2016: 770-778.",
        "inproceedings|author=Voss, N.|title=Floods|"
        "booktitle=Proc. {IEEE} {Conf}. {Comput}. {Rivers}|address=Las Vegas, NV, USA|"
        "year=2016|pages=770-778",
    ),
    (
        "Voss N. Floods[C]//European conference on rivers. Springer, Cham, 2016: 21-37.",
        "inproceedings|author=Voss, N.|title=Floods|booktitle=European conference on rivers|"
        "address=Cham|publisher=Springer|year=2016|pages=21-37",
    ),
    (
        "Voss N, Oakes T. Floods[C]//Computer Vision and Pattern Recognition. IEEE, 2016: 1-9.",
        "inproceedings|author=Voss, N. and Oakes, T.|title=Floods|"
        "booktitle=Computer {Vision} and {Pattern} {Recognition}|publisher=IEEE|year=2016|"
        "pages=1-9",
    ),
    (
        "Voss N, Oakes T. Floods[C]//Proceedings of the Conference on Rivers. 2016, 32(1).",
        "inproceedings|author=Voss, N. and Oakes, T.|title=Floods|"
        "booktitle=Proceedings of the {Conference} on {Rivers}|year=2016|volume=32|number=1",
    ),
    (
        "Voss N, Oakes T. Floods[C]. CVPR, 2016: 1-9.",
        "inproceedings|author=Voss, N. and Oakes, T.|title=Floods|eventtitle={CVPR}|"
        "year=2016|pages=1-9",
    ),
]
OTHER_STYLES = [
    (
        "Voss, N., & Oakes, T. (2021). Floods in small basins. *River Letters*, *12*(3), "
        "70–79. https://doi.org/10.1000/x",
        "article|author=Voss, N. and Oakes, T.|title=Floods in small basins|"
        "journal=River Letters|year=2021|volume=12|number=3|pages=70-79|"
        "url=https://doi.org/10.1000/x",
    ),
    (
        "Voss, N. K., Oakes, T., Li, P., ... & Halden, R. (2016, June). Floods. In 2016 IEEE "
        "conference on rivers (ICR) (pp. 770-778). IEEE.",
        "inproceedings|author=Voss, N. K. and Oakes, T. and Li, P. and others|title=Floods|"
        "booktitle=2016 {IEEE} conference on rivers ({ICR})|publisher=IEEE|year=2016|"
        "date=2016-06|pages=770-778",
    ),
    (
        "Voss, N. (2016). Floods. In R. Halden & T. Oakes (Eds.), _Rivers of the north_ (2nd "
        "ed., pp. 1-9). Leiden: Fernhill.",
        "incollection|author=Voss, N.|title=Floods|editor=Halden, R. and Oakes, T.|"
        "booktitle=Rivers of the north|edition=2|address=Leiden|publisher=Fernhill|year=2016|"
        "pages=1-9",
    ),
    (
        "Voss, N. (2016). Rivers (3rd ed.). New York, NY: Fernhill.",
        "book|author=Voss, N.|title=Rivers|edition=3|address=New York, NY|publisher=Fernhill|"
        "year=2016",
    ),
    (
        "Voss, N. (2016). Rivers (Doctoral dissertation, University of Tarn).",
        "phdthesis|author=Voss, N.|title=Rivers|school=University of Tarn|year=2016|"
        "type=Doctoral dissertation",
    ),
    (
        "World Ice Organization. (2020, March 3). Why ice? A guide. Ice News. "
        "https://example.org/a",
        "online|author={World Ice Organization}|title=Why ice? {A} guide|publisher=Ice News|"
        "year=2020|date=2020-03-03|url=https://example.org/a",
    ),
    (
        "Voss, N. (n.d.). Ice. Retrieved May 3, 2020, from https://example.org/a",
        "online|author=Voss, N.|title=Ice|urldate=2020-05-03|url=https://example.org/a",
    ),
    (
        "Voss, N. (2014). Do floods matter? River Letters, 3, e1234.",
        "article|author=Voss, N.|title=Do floods matter?|journal=River Letters|year=2014|"
        "volume=3|pages=e1234",
    ),
    (
        "Voss, N. (2001). Rivers (Vol. 2). MIT press.",
        "book|author=Voss, N.|title=Rivers|publisher=MIT press|year=2001|volume=2",
    ),
    (
        "N. Voss, T. Oakes, and R. Halden, “Routing floods,” in Proc. IEEE Conf. Comput. "
        "Rivers (ICR), Jun. 2016, pp. 770–778, doi: 10.1000/x.",
        "inproceedings|author=Voss, N. and Oakes, T. and Halden, R.|title=Routing floods|"
        "booktitle=Proc. {IEEE} {Conf}. {Comput}. {Rivers} ({ICR})|year=2016|date=2016-06|"
        "pages=770-778|doi=10.1000/x",
    ),
    (
        'N. Voss et al., "Routing floods," IEEE Trans. River Eng., vol. 7, 2019, Art. no. 1234.',
        "article|author=Voss, N. and others|title=Routing floods|"
        "journal=IEEE Trans. River Eng.|year=2019|volume=7|pages=1234",
    ),
    (
        "N. Voss, Deep Rivers, 2nd ed. Cambridge, MA, USA: MIT Press, 2016.",
        "book|author=Voss, N.|title=Deep {Rivers}|edition=2|address=Cambridge, MA, USA|"
        "publisher=MIT Press|year=2016",
    ),
    (
        'N. Voss, "Floods," Ph.D. dissertation, Dept. Ice, Tarn Univ., Oslo, Norway, 2019.',
        "phdthesis|author=Voss, N.|title=Floods|address=Oslo, Norway|"
        "school=Dept. Ice, Tarn Univ.|year=2019|type=Ph.D. dissertation",
    ),
    (
        'N. Voss, "Floods," in Rivers, R. Halden and T. Oakes, Eds. Leiden: Fernhill, 2001, '
        "pp. 1-9.",
        "incollection|author=Voss, N.|title=Floods|editor=Halden, R. and Oakes, T.|"
        "booktitle=Rivers|address=Leiden|publisher=Fernhill|year=2001|pages=1-9",
    ),
    (
        'N. Voss and T. Oakes, "Floods," in IEEE Transactions on Rivers, vol. 7, no. 2, pp. '
        "11-19, 1 Feb. 2019, doi: 10.1000/x.",
        "article|author=Voss, N. and Oakes, T.|title=Floods|"
        "journal=IEEE Transactions on Rivers|year=2019|date=2019-02-01|volume=7|number=2|"
        "pages=11-19|doi=10.1000/x",
    ),
    (
        'N. Voss, "Floods," 2014, arXiv:1409.1556.',
        "article|author=Voss, N.|title=Floods|journal=arXiv:1409.1556|year=2014",
    ),
    (
        'Voss, Nora, Tarn Oakes, and Rita M. Halden. "Floods." arXiv preprint '
        "arXiv:1409.1556 (2014).",
        "article|author=Voss, Nora and Oakes, Tarn and Halden, Rita M.|title=Floods|"
        "journal=arXiv preprint arXiv:1409.1556|year=2014",
    ),
    (
        "Voss, Nora K. Rivers. Fernhill, 2001.",
        "book|author=Voss, Nora K.|title=Rivers|publisher=Fernhill|year=2001",
    ),
    (
        'Voss, Nora. "Floods." Rivers, edited by Tom Oakes, Fernhill, 2001, pp. 1-9.',
        "incollection|author=Voss, Nora|title=Floods|editor=Oakes, Tom|booktitle=Rivers|"
        "publisher=Fernhill|year=2001|pages=1-9",
    ),
    (
        "Voss, Nora. Rivers. Diss. Tarn University, 2001.",
        "thesis|author=Voss, Nora|title=Rivers|school=Tarn University|year=2001|type=Diss.",
    ),
    (
        'Voss, Nora. "Floods." River Letters 5.1 (2017): 3-9. Print.',
        "article|author=Voss, Nora|title=Floods|journal=River Letters|year=2017|volume=5|"
        "number=1|pages=3-9",
    ),
    (
        'Voss, Nora. "Floods." Ice News, 3 Mar. 2020, www.example.org/a. Accessed 4 May 2021.',
        "online|author=Voss, Nora|title=Floods|publisher=Ice News|year=2020|date=2020-03-03|"
        "urldate=2021-05-04|url=www.example.org/a",
    ),
    (
        "Voss N, Oakes T. Floods. River Lett. 2019 Mar 3;7(2):11-9.",
        "article|author=Voss, N. and Oakes, T.|title=Floods|journal=River Lett|year=2019|"
        "date=2019-03-03|volume=7|number=2|pages=11-9",
    ),
    (
        "Voss, N. & Oakes, T. Floods. River Lett. 7, 11–19 (2019).",
        "article|author=Voss, N. and Oakes, T.|title=Floods|journal=River Lett|year=2019|"
        "volume=7|pages=11-19",
    ),
    (
        "Voss, N., Oakes, T.: Floods. In: Halden, R. (eds.) Rivers. LNCS, vol. 9905, pp. "
        "21–37. Springer, Cham (2016)",
        "incollection|author=Voss, N. and Oakes, T.|title=Floods|editor=Halden, R.|"
        "booktitle=Rivers|address=Cham|publisher=Springer|year=2016|volume=9905|pages=21-37|"
        "series=LNCS",
    ),
    (
        "Nora Voss and Tom Oakes. 2019. Floods. River Lett. 7, 2 (March 2019), 11–19.",
        "article|author=Voss, Nora and Oakes, Tom|title=Floods|journal=River Lett|year=2019|"
        "date=2019-03|volume=7|number=2|pages=11-19",
    ),
    (
        'Tarn Oakes, "Floods," River Letters, Vol. 4, No. 2, 1993, pp. 61-66.',
        "article|author=Oakes, Tarn|title=Floods|journal=River Letters|year=1993|volume=4|"
        "number=2|pages=61-66",
    ),
]
HUMANITIES = [
    (
        "林望舒、顾清和：《论〈江河志〉》，《江河学报》（哲学社会科学版）2019年第5期，第12-15页。",
        "article|author=林望舒 and 顾清和|title=论《江河志》|"
        "journal=江河学报（哲学社会科学版）|year=2019|number=5|pages=12-15",
    ),
    (
        "林望舒：《江河志》，北京：青岚出版社，2009年，第12页。",
        "book|author=林望舒|title=江河志|address=北京|publisher=青岚出版社|year=2009|pages=12",
    ),
    (
        "[德]哈尔登：《江河志》，林望舒、顾清和译，青岚出版社2009年版，第12页。",
        "book|author={[德]哈尔登}|title=江河志|translator=林望舒 and 顾清和|"
        "publisher=青岚出版社|year=2009|pages=12",
    ),
    (
        "林望舒：《山洪》，载顾清和主编：《江河文集》第2卷，青岚出版社2009年版。",
        "incollection|author=林望舒|title=山洪|editor=顾清和|booktitle=江河文集|"
        "publisher=青岚出版社|year=2009|volume=2",
    ),
    (
        "林望舒：《山洪》，载《江河学报》2019年第5期。",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2019|number=5",
    ),
    (
        "林望舒：《山洪》，博士学位论文，河西大学，2010年。",
        "phdthesis|author=林望舒|title=山洪|school=河西大学|year=2010|type=博士学位论文",
    ),
    (
        "林望舒：《山洪》，河西大学2010年硕士学位论文。",
        "mastersthesis|author=林望舒|title=山洪|school=河西大学|year=2010|type=硕士学位论文",
    ),
    (
        "林望舒：《山洪》，《江河日报》2019年1月2日，第3版。",
        "newspaper|author=林望舒|title=山洪|journal=江河日报|year=2019|date=2019-01-02|pages=3",
    ),
    (
        "林望舒，2019，《山洪》，《江河学报》第5期。",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2019|number=5",
    ),
    (
        "林望舒:《山洪》,《江河研究》2019年第五期,第3页.",
        "article|author=林望舒|title=山洪|journal=江河研究|year=2019|number=5|pages=3",
    ),
    (
        "林望舒：《山洪》，https://example.org/a，访问日期：2020年1月2日。",
        "online|author=林望舒|title=山洪|urldate=2020-01-02|url=https://example.org/a",
    ),
]
MARKUP = [
    (
        "Voss N. Growth of *Salmo trutta* in CO<sub>2</sub> at $T_{c}$[J]. *River Letters*, "
        "2019, **7**(2): 11-19.",
        "article|author=Voss, N.|"
        "title=Growth of \\textit{{Salmo} trutta} in {CO}\\textsubscript{2} at {$T_{c}$}|"
        "journal=River Letters|year=2019|volume=7|number=2|pages=11-19",
    ),
    (
        "Voss N. <i>Rivers of the north</i>[M]. 2<sup>nd</sup> ed. Leiden: Fernhill, 2001.",
        "book|author=Voss, N.|title=Rivers of the north|edition=2|address=Leiden|"
        "publisher=Fernhill|year=2001",
    ),
    (
        "Voss N. A* and D* search in H_3PO_4[J]. __River Letters__, 2001. "
        "https://example.org/_a_/b",
        "article|author=Voss, N.|"
        "title=A* and {D}* search in {H}\\textsubscript{3}{PO}\\textsubscript{4}|"
        "journal=River Letters|year=2001|url=https://example.org/_a_/b",
    ),
    (
        "<i>Voss N. Floods[J]. River Letters, 2001.</i>",
        "article|author=Voss, N.|title=Floods|journal=River Letters|year=2001",
    ),
    (
        "Voss N. <i>Salmo</i> <i>trutta</i> in tarns[J]. <b><i>River Letters</i></b>, 2001.",
        "article|author=Voss, N.|title=\\textit{Salmo trutta} in tarns|journal=River Letters|"
        "year=2001",
    ),
    (
        "林望舒. 山洪\\[J\\]. *江河学报*, 2001. [https://example.org/a](https://example.org/a)",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2001|url=https://example.org/a",
    ),
]
ODD_SOURCES = [
    (
        "林望舒.山洪[J].江河学报.2011.3.",
        "article|author=林望舒|title=山洪|journal=江河学报|year=2011|number=3",
    ),
    (
        "林望舒.山洪[M].青岚出版社:, 201706.",
        "book|author=林望舒|title=山洪|publisher=青岚出版社|year=2017|date=2017-06",
    ),
    (
        "林望舒，山洪预警研究，河西大学硕士论文，2016",
        "mastersthesis|author=林望舒|title=山洪预警研究|school=河西大学|year=2016|type=硕士论文",
    ),
    (
        "Tom Oakes, Nora Voss. Routing floods[C]. WOI 2013.",
        "inproceedings|author=Oakes, Tom and Voss, Nora|title=Routing floods|"
        "eventtitle={WOI}|year=2013",
    ),
    (
        "林望舒. 山洪预警[C]. 第十届江河年会，常熟，2017.",
        "inproceedings|author=林望舒|title=山洪预警|"
        "eventtitle=第十届江河年会|address=常熟|year=2017",
    ),
    (
        "N. Voss, T. Oakes, The tarn algorithm, Adv. Ice Res. 95 (2016) 51–67.",
        "article|author=Voss, N. and Oakes, T.|title=The tarn algorithm|"
        "journal=Adv. Ice Res.|year=2016|volume=95|pages=51-67",
    ),
    (
        "林望舒, 顾清和, & 韩亦川. (2012). 山洪预警. 江河学报, 28(1), 105-111.",
        "article|author=林望舒 and 顾清和 and 韩亦川|title=山洪预警|"
        "journal=江河学报|year=2012|volume=28|number=1|pages=105-111",
    ),
    (
        "Voss N, Oakes TA. Floods. Tarn. 2011 Mar 4;144(5):646-74. "
        "doi: 10.1000/j.t.2011.02. PMID: 21376230.",
        "article|author=Voss, N. and Oakes, T. A.|title=Floods|journal=Tarn|year=2011|"
        "date=2011-03-04|volume=144|number=5|pages=646-74|pmid=21376230|"
        "doi=10.1000/j.t.2011.02",
    ),
    (
        "Voss, N., Oakes, T.: Routing floods. In: WOI, pp. 3–19 (2018)",
        "inproceedings|author=Voss, N. and Oakes, T.|title=Routing floods|booktitle={WOI}|"
        "year=2018|pages=3-19",
    ),
    (
        "Brill‐Tarn F, Voss N. Floods[J]. River Letters, 1999, 54(2): 471-517.",
        "article|author=Brill-Tarn, F. and Voss, N.|title=Floods|journal=River Letters|"
        "year=1999|volume=54|number=2|pages=471-517",
    ),
    (
        "(美)Tarn E.Voss,David R.O'Neil.山洪[M].顾清和译.北京:青岚出版社,2016.",
        "book|author={(美)Tarn E.Voss} and {David R.O'Neil}|title=山洪|"
        "translator=顾清和|address=北京|publisher=青岚出版社|year=2016",
    ),
    (
        "林望舒.山洪[J].江河学(季刊),2020,19(04):1-18.DOI:10.1000/j.cnki.c.2020.03.12.",
        "article|author=林望舒|title=山洪|journal=江河学(季刊)|year=2020|"
        "volume=19|number=04|pages=1-18|doi=10.1000/j.cnki.c.2020.03.12",
    ),
]
FORMS = SEPARATORS + NUMBERING + IMPRINTS + PROCEEDINGS + OTHER_STYLES + HUMANITIES + MARKUP
FORMS += ODD_SOURCES


def read(text):
    return to_record(cleaned(text), "list.txt", 1)


@pytest.mark.parametrize(("line", "expected"), FORMS, ids=range(len(FORMS)))
def test_a_form_is_read_without_a_warning(line, expected):
    entry_type, *fields = expected.split("|")
    record = read(line)
    assert (record.type, record.fields) == (entry_type, dict(one.split("=", 1) for one in fields))
    assert not record.problems


@pytest.mark.parametrize(
    ("typed", "author"),
    [
        ("Qiong Wang, Xiao Rong Cheng", "Wang, Qiong and Cheng, Xiao Rong"),
        ("Wang Qiong, Cheng Xiao-rong", "Wang, Qiong and Cheng, Xiao-rong"),
        ("Wei LI, Qiong WANG", "Li, Wei and Wang, Qiong"),
        ("Voss AS, Oakes LA, Halden CH", "Voss, A. S. and Oakes, L. A. and Halden, C. H."),
        ("Ma Li", "Ma, Li"),
        ("Nora K. Voss", "Voss, Nora K."),
        ("Tarn K. Voss", "Voss, Tarn K."),
        ("Voss, Nora K., Oakes, Tarn", "Voss, Nora K. and Oakes, Tarn"),
        ("Nora Voss,Tarn Oakes", "Voss, Nora and Oakes, Tarn"),
        ("Voss Nora K.,Oakes Tarn", "Voss, Nora K. and Oakes, Tarn"),
        ("Nora K. Voss;;Tarn V. Oakes", "Voss, Nora K. and Oakes, Tarn V."),
        ("N.K.Voss,RM Halden", "Voss, N. K. and Halden, R. M."),
        ("Oakes, Jr., T. A., & Voss, N.", "Oakes, Jr, T. A. and Voss, N."),
        ("林望舒；顾清和", "林望舒 and 顾清和"),
        ("Tarn Oakes", "{Tarn Oakes}"),
        ("FJL News", "{FJL News}"),
        ("Sun Waterworks", "{Sun Waterworks}"),
    ],
)
def test_names_in_either_order(typed, author):
    assert read(f"{typed}. Floods[J]. River Letters, 1999.").fields["author"] == author


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("林望舒.顾清和.山洪[J].江河学报,2019(3)", "`title`"),
        ("林望舒(导师:顾清和).山洪[D].河西大学,2021.", "`title`"),
        ("林望舒.山洪[J].2021(3):1-9", "`title`"),
        ("VOSS, NORA-KAY, OAKES, TARN. Floods[J]. River Letters, 2019.", "`author`"),
        ("林望舒顾清和.山洪[J].江河学报,2021", "`author`"),
        ("林望舒1,顾清和2.山洪[J].江河学报,2021", "`author`"),
        ("Nora V ,K. R H . Floods[J].River Letters,2023", "`author`"),
        ("林望舒.山洪[J].江河出版社,2021", "`journal`"),
        ("林望舒.山洪[J].江河学报,2021(41)3:1-9", "`journal`"),
        ("Voss, N. (2019). Floods. A new view. River Letters, 7, 1-9.", "`journal`"),
        ('N. Voss, "Floods," Tarn Lab, Tech. Rep. 12, 2019.', "`journal`"),
        ("林望舒.山洪[J].江河学报,2019(核心期刊)", "`number`"),
        ("林望舒.山洪[M].江河学报,2021(3):1-9", "`publisher`"),
        ("《山洪预警》 Tarn Oakes 青岚出版社 2016", "`publisher`"),
        ("Voss, N. (1996). Floods (No. w5698). Bureau of Rivers.", "`title`"),
        ('Voss, Nora. "Floods." River Letters 3.Jan (2003): 993-1022.', "`journal`"),
        ("N. Voss and T. Oakes. Floods. Technical report, Tarn Lab, 1999.", "`publisher`"),
        ("林望舒：《山洪》。", "no source"),
    ],
)
def test_an_unlikely_field_keeps_the_entry_whole(line, reason):
    (problem,) = read(line).problems
    assert problem.code == "unparsed-entry"
    assert reason in str(problem)


@pytest.mark.parametrize("lost", ["Twice", "417", "注"])
def test_a_word_in_no_field_is_noticed(lost):
    entry = Entry("J", "", {"author": "Voss, N.", "title": "Ice", "journal": "Tarn", "volume": "7"})
    judge("Voss N. Ice[J]. Tarn, vol. 07", entry)
    with pytest.raises(NotUnderstood):
        judge(f"Voss N. Ice[J]. Tarn, vol. 07, {lost}", entry)


def test_an_entry_that_is_kept_whole_keeps_its_looks(tmp_path):
    record = read("Voss N. *Salmo* in CO<sub>2</sub>[J]. <i>Ice</i>, 2019, Read Twice, $5.")
    assert record.fields["title"] == (
        r"{Voss N. \textit{Salmo} in CO\textsubscript{2}[J]. \textit{Ice}, 2019, Read Twice, \$5.}"
    )
    (tmp_path / "refs.bib").write_text(write_bib([record._replace(key="k")]), encoding="utf-8")
    (printed,) = format_references(tmp_path / "refs.bib").references
    assert "*" not in printed.text
    assert "<" not in printed.text


SCRAPS = [
    *"《》“”()[]{}$*_\\?.,:;/ 1A王译第",
    "Aa A. ",
    "A. Aa, ",
    "<i>",
    "</i>",
    "[J]",
    "doi:",
    "2019,",
]


@pytest.mark.slow
def test_damaged_entries_crash_nothing_and_leave_their_braces_paired():
    rng = random.Random(7714)
    for _ in range(1500):
        line = rng.choice(FORMS)[0]
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(line) + 1)
            line = line[:at] + rng.choice(SCRAPS) + line[at + rng.choice([0, 1, 3, 30]) :]
        for value in read(line).fields.values():
            assert value.count("{") == value.count("}"), line


@pytest.mark.slow
@pytest.mark.parametrize("start", ["", "Voss N. Ice[M]. ", "Voss, N. (2019). Ice. In "])
def test_the_longest_entries_get_an_answer(start):
    for scrap in SCRAPS:
        assert read(start + scrap * (3900 // len(scrap)) + ", 2019").fields["title"]
