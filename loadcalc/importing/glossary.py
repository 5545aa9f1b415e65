"""The trade's words in other languages, put into the English that the readers know."""

import re
from functools import cache, lru_cache
from unicodedata import combining, normalize

# Each entry is English, then patterns parted by semicolons. `~` is any ending. A longer phrase must come first.
_ENTRIES = r"""
mtc: момент~,? (?:\w+ ){0,4}(?:дифферент~|дифферентующ~)(?: на 1 ?см)?; дифферентующ~ момент~; momento (?:de |para )?\
(?:cambiar el |alterar el )?(?:asiento|trimado)(?: unitario| 1 ?cm)?; momento unitario; einheitstrimm+oment; \
trimm+oment; 每厘米纵倾力矩; 厘米纵倾力矩
tpc: (?:число )?тонн на (?:1 ?)?(?:см|сантиметр~)(?: осадки)?; toneladas por (?:cm|centimetro)(?: de inmersion)?; \
tonnen (?:pro|je) (?:cm|zentimeter)(?: tiefertauchung)?; 每厘米吃水吨数; 厘米吃水吨数; 每厘米吨数
volume: объемн~ водоизмещени~; volumen (?:de carena|de trazado|desplazado); verdrangungsvolumen; 型?排水体积
lcb: абсцисс~ (?:цв|центра величины); (?:abscisa|posicion longitudinal) del centro de carena; \
verdrangungsschwerpunkt (?:der )?lange; 浮心纵向(?:坐标|位置); 浮心距(?:船?舯|船中|尾垂线)
kb: аппликат~ (?:цв|центра величины); (?:altura|ordenada|posicion vertical) del centro de carena; \
verdrangungsschwerpunkt (?:der )?hohe; 浮心垂向(?:坐标|位置); 浮心距基线(?:高度?)?; 浮心高度?
lcf: абсцисс~ (?:цт|центра тяжести)(?: площади)? (?:вл|ватерлинии); \
(?:(?:abscisa|posicion longitudinal) del )?centro de flotacion; wasserlinienschwerpunkt; \
漂心(?:纵向(?:坐标|位置)|距(?:船?舯|船中|尾垂线))?
kml: аппликат~ продольного метацентра; 纵稳心(?:距基线)?高度?
km: аппликат~ (?:поперечного )?метацентра; (?:altura del )?metacentro transversal; breitenmetazentrum; \
横稳心(?:距基线高?度?|垂向坐标|高度?)
bm: поперечн~ метацентрическ~ радиус~; radio metacentrico transversal; 横稳心半径
waterplane area: площадь (?:вл|ватерлинии); area de (?:la )?flotacion; wasserlinienflache; 水线面积?积
cb: коэф~\.? общей полноты; coeficiente de bloque; blockkoeffizient; 方形系数
lwl: длина по вл; eslora (?:en|de) (?:la )?flotacion; 水线长
flooding angle: уг(?:ол|лы) заливания; angulos? de inundacion; (?:ein|uber)?flutungswinkel; 进水角
deck edge angle: уг(?:ол|лы) входа (?:кромки )?палубы(?: в воду)?; angulos? de inmersion de (?:la )?cubierta; \
seite deck zu wasser; 甲板(?:边缘)?(?:入|浸)水角
kn: пантокарен~; pantokaren~; pantocaren~; плеч~ (?:остойчивости )?формы; curvas cruzadas; 形状稳性力?臂; 稳性横截曲线
hydrostatics: гидростати~; hidrostatic~; hydrostatik; formkurven~; 静水力(?:曲线|参数)?表?
bonjean: бонжан~; spantflachen~; 邦戎(?:曲线)?
even keel: (?:на )?ровн~ кил~; aguas iguales; gleichlastig; ebene[mr] kiel; 平吃水; 平浮
trim by stern: [尾艉]倾; 船尾トリム; 선미 ?트림; akter(?:lig )?trim
trim by head: [首艏]倾; 船首トリム; 선수 ?트림; for(?:lig |over)trim
by stern: на корму; sur (?:le )?cul; sur l.arriere; a poppa; (?:a|por) popa; apopante; achterl(?:ich|astig)~; \
hecklastig~; akter(?:lig|over); (?<=[0-9m] )선미; (?<=[0-9m] )船尾
by head: на нос; sur (?:le )?nez; sur l.avant; a prua; (?:a|por) proa; aproante; vorl(?:ich|astig)~; \
(?:kopf|bug)lastig~; for(?:lig|over); (?<=[0-9m] )선수; (?<=[0-9m] )船首
minus forward of midship: 船?[舯中]前为负
plus forward of midship: 船?[舯中]前为正
minus aft of midship: 船?[舯中]后为负
plus aft of midship: 船?[舯中]后为正
minus: минус
plus: плюс
from midship: от миделя; desde la (?:cuaderna )?maestra; (?:von|vor) (?:hauptspant|mitte schiff); 距(?:船?舯|船中)
from ap: от кп; от кормового перпендикуляра; desde (?:la )?(?:ppp|perpendicular de popa); (?:von|vor) hl; 距[尾艉]垂线
above baseline: от оп; sobre (?:la )?(?:base|quilla); uber basis; 距基线
trim: дифферент~; assiette; assetto; asiento; trimado; trimm; 纵倾值?; 吃水差; トリム; 트림
draft moulded: 型吃水
draft: (?:средняя )?осадк~; calados?(?: medio)?; (?:mittlerer )?tiefgang; (?:平均)?吃水; 喫水; 흘수; dyp(?:gang|gaende)
displacement: (?:весовое |массовое )?водоизмещени~; desplazamiento; verdrangung; 总?排水量; 배수량; deplasement
deadweight: дедвейт; peso muerto; tragfahigkeit; 载重量
heel: (?:уг(?:ол|лы) )?крена?; (?:angulo de )?escora; krangung~; neigungswinkel; 横倾角?
angle: угол; angulo; winkel; 角度
ullage: пустот~; vacio; leerraum; freiraum; 空[距高档]
sounding: уровень(?: жидкости| заполнения)?; замер; \
взлив; sonda(?:je)?; peil(?:ung|hohe); fullhohe; 测深; 液位高?度?; 液深
capacity: вместимост~; capacidad; rauminhalt; inhalt(?=.*(?:m3|cbm)); fassungsvermogen; 舱容
volume: объем; volumen; [容体]积
lcg: абсцисс~ (?:цт|центра тяжести); 重心纵向(?:坐标|位置)
tcg: ординат~ (?:цт|центра тяжести); 重心横向(?:坐标|位置)
vcg: аппликат~ (?:цт|центра тяжести); 重心垂向(?:坐标|位置); 重心高度?
fsm: момент~ свободн~ поверхност~; momento de superficies? libres?; 自由液面(?:力|倾侧力)矩
inertia: момент инерции; (?:momento de )?inercia; (?:flachen)?tragheitsmoment; (?:自由液面)?惯性矩
density: плотност~; densidad; dichte; 密度; 比重
shear: перерезывающ~ сил~; (?:esfuerzos?|fuerzas?) cortantes?; (?:quer|scher)kraft~; [剪切]力
bending: изгибающ~ момент~; momentos? flector~; biegemoment~; 弯矩
hogging: перегиб~; quebranto; 中拱
sagging: прогиб~; arrufo; 中垂
permissible: допуст~; допуска~; admisibles?; permisibles?; zulassig~; 许用
harbour: в порту; порт; (?:en )?puerto; hafen; 港内
fresh water: пресн~ вод~; agua dulce; (?:frisch|suss|suß)wasser~; 淡水舱?; ferskvann
sea water: (?:морск|забортн|солен)~ вод~; agua (?:salada|de mar); (?:see|salz)wasser; 海水
sea: в море; море; en (?:la )?mar; navegacion; (?:auf )?see(?= ?[(\[]|$); 海上; 航行
lightship: (?:судн~ )?порожнем; (?:buque|peso) en rosca; leer(?:es )?schiff~; 空船
frame: шпангоут~; шп; cuadernas?; spant; 肋[位骨]号?
ballast: балласт~; lastre; ballast(?:wasser|tank)~; 压载水?舱?
diesel: дизельн~(?: топлив~)?; газойл~; gasoleo; gasol; 柴油舱?
lube oil: (?:смаз~\.? )?масл~; aceite(?: lubricante)?; schmierol~; 滑油舱?
fuel: топлив~; мазут~; combustible; schwerol~; brennstoff~; (?:燃|重)油舱?
sludge: шлам~; льяльн~; сточн~; грязн~; lodos; sentinas?; schlamm~; 油渣舱?; 污油?水舱?
hold: трюм~; bodegas?; laderaum; 货舱
name: наименование; название; nombre; denominacion; bezeichnung; benennung; 名称; 舱名
code: код; codigo; kennung; 编号; 代号
total: итого; всего; summe; gesamt; [合总小]计
contents: назначение; inhalt; contenido; 用途
tank: танк~; цистерн~; tanques?; 液舱
mass: масса; вес; peso; gewicht; masse; 重量
units: единиц~ измерения; einheit(?:en)?(?= ?:); unidad(?:es)?(?= ?:); 单位(?= ?:)
max: макс~; maxim[oa]; 最大
min: мин(?:имальн~)?; minim[oa]; 最小
deg: град~; grados?; grad; (?<=[(\d])度
m3: 立方米
m2: 平方米
cm: см(?!\.\w); 厘米
mm: мм; 毫米
m: м; 米
t: т; 吨
kn: кн; 千牛
knm: кнм
"""


def _plain(text: str) -> str:
    return "".join(each for each in normalize("NFKD", text) if not combining(each)).lower()


@cache
def _glossary() -> tuple[re.Pattern[str], list[str]]:
    english, groups = [], []
    for entry in _ENTRIES.replace("\\\n", "").strip().split("\n"):
        word, _, patterns = entry.partition(": ")
        spelt = [_plain(each).replace("~", r"\w*") for each in patterns.split("; ")]
        # Chinese, Japanese and Korean need no spaces between their words.
        bounded = [
            each if re.search("[\u1100-\u11ff\u30a0-\u30ff\u4e00-\u9fff]", each) else rf"\b{each}\b" for each in spelt
        ]
        english.append(word)
        groups.append(f"({'|'.join(bounded)})")
    return re.compile("|".join(groups)), english


@lru_cache(maxsize=8192)
def in_english(text: str) -> str:
    """The text with the words that we know translated. Text that has none is returned as it is.

    >>> in_english("Осадка, м"), in_english("排水量(吨)"), in_english("Trimm 0,5 m achterlich"), in_english("KMt")
    ('draft , m', 'displacement ( t )', 'trim 0,5 m by stern', 'KMt')
    """
    pattern, english = _glossary()
    translated, count = pattern.subn(lambda found: f" {english[(found.lastindex or 1) - 1]} ", _plain(text[:300]))
    return " ".join(translated.split()) if count else text


def names_a_hold(words: str) -> bool:
    """
    >>> names_a_hold("No.2 cargo hold"), names_a_hold("Трюм 1"), names_a_hold("Bilge holding tank")
    (True, True, False)
    """
    words = in_english(words).lower()
    return re.search(r"\bholds?(?![a-z])", words) is not None and not re.search(r"\b(?:tanks?|tk)\b", words)
