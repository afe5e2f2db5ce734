"""The words of headers in English, German, Spanish, French and Russian, each reduced to one English word."""

import re
import unicodedata
from functools import cache, lru_cache

NUMBER = "no"
Words = frozenset[str]

# An entry ending in * is a stem. One with several English words stands for all of them.
GLOSSARY = {
    NUMBER: "nr nro num number nummer numero id n° номер*",
    "": "of the de del du des der d la le l el en a à по на",
    "weld": "welds naht* schweißnaht* soldadura* soudure* стык* шов шва швов сварн*",
    "welding": "welded schweiß schweißen schweißung geschweißt soldeo soudage сварк*",
    "welder": "welders schweißer* soldador* soudeur* сварщик*",
    "joint": "joints jt jnt stoß verbindung junta* соединени*",
    "stamp": "stencil symbol stempel estampa cuño sello poinçon клейм*",
    "drawing": "dwg drg isometric iso isometrie isométrico isométrique zeichnung* plano plan чертеж* изометри*",
    "line": "pipeline leitung* rohrleitung* línea ligne лини* трубопровод*",
    "assembly": "assy baugruppe* conjunto ensemble узел узла",
    "package": "pack paket paquete пакет*",
    "project": "job projekt* proyecto projet affaire проект* объект",
    "client": "customer kunde auftraggeber cliente заказчик*",
    "title": "titel título titre название",
    "name": "nombre nom фио фамилия имя",
    "description": "beschreibung descripción описание наименование",
    "remarks": "remark comment comments bemerkung* observaciones observation observations remarque* примечани*",
    "date": "dated dt datum fecha дата",
    "type": "art typ tipo тип вид",
    "thickness": "thk thick wt wall dicke wanddicke wandstärke blechdicke espesor épaisseur ép толщин* стенки",
    "diameter": "dia diam od ø durchmesser außendurchmesser diámetro diamètre диаметр*",
    "outside": "outer außen exterior extérieur наружный",
    "length": "länge longitud longueur длина протяженность",
    "size": "größe tamaño taille размер*",
    "pipe": "rohr tubo tubería tube труб*",
    "schedule": "sch sched ced cédula",
    "dn": "nennweite ду",
    "position": "pos positions positionen posn posiciones posición положение",
    "heat": "heats cast schmelze* charge chargen colada* coulée плавк*",
    "side": "seite lado côté сторона",
    "wps": "schweißanweisung eps dmos техкарта",
    "pqr": "wpqr wpar verfahrensprüfung rcp qmos",
    "procedure": "procedimiento procédure процедура",
    "revision": "rev revisión révision ревизия редакция",
    "batch": "lot los lote парти*",
    "filler": "consumable consumables electrodes electrode wire zusatz* schweißzusatz* aporte aportación"
    " apport присад* электрод*",
    "machine": "equipment maschine gerät schweißgerät máquina equipo appareil poste аппарат оборудовани*",
    "process": "processes prozess verfahren proceso procédé способ процесс",
    "root": "wurzel* raíz racine корень корн*",
    "fill": "filling füll fülllage* relleno remplissage заполн*",
    "cap": "capping cover deck decklage* acabado presentación finition облицов*",
    "pass": "lage pasada passe слой проход",
    "measured": "actual gemessen* medido mesuré* фактическ*",
    "material": "materials matl mat werkstoffe werkstoff matériau* matière* materiales материал*",
    "grade": "güte sorte stahlsorte grado calidad nuance марка",
    "steel": "stahl acero acier стал*",
    "group": "gruppe grupo groupe группа",
    "certificate": "wpq wpqt wqt wqtr cmtr ccpu apz cert mtr mtc zeugnis* zertifikat* bescheinigung"
    " certificado certificat сертификат* удостоверени*",
    "standard": "code norm norma norme стандарт",
    "designation": "bezeichnung designación désignation обозначение",
    "yield": "reh streckgrenze fluencia élasticité текучести",
    "tensile": "uts rm zugfestigkeit tracción traction прочности",
    "strength": "límite limite resistencia résistance предел",
    "elongation": "elong dehnung bruchdehnung alargamiento allongement удлинени*",
    "mean": "avg average ave mittel mittelwert promedio moyenne средн*",
    "single": "singles individual einzelwert*",
    "carbon": "kohlenstoff carbono carbone углерод",
    "phosphorus": "phosphor fósforo phosphore фосфор",
    "sulphur": "sulfur schwefel azufre soufre сера",
    "impact": "charpy cvn kv kcv kerbschlag* impacto résilience ударн*",
    "temperature": "temp temperatur temperatura температур*",
    "preheat": "vorwärm* precalentamiento préchauffage подогрев*",
    "interpass": "zwischenlagen* entrepasadas межслойн*",
    "backing": "badsicherung respaldo support подкладка",
    "layers": "lagen capas couches слои",
    "product": "produkt erzeugnis producto produit издели*",
    "min": "minimum mín mínimo mini мин",
    "max": "maximum máx máximo maxi макс",
    "approved": "freigabe freigegeben aproba* approuvé approbation утвержден*",
    "withdrawn": "zurückgezogen retirado retiré отменен*",
    "issued": "issue ausgestellt emitido emisión délivré выдан* выдачи",
    "expires": "exp expire expiry expiration ablauf vencimiento caducidad échéance",
    "valid": "validity gültigkeit gültig válido valable действ*",
    "until": "to upto bis hasta jusqu au до",
    "confirmed": "confirmation confirmations bestätigt bestätigung* confirmado confirmación confirmé подтвержд*",
    "calibrated": "calibration kalibriert kalibrierung calibrado calibración étalonné étalonnage поверк* калибровк*",
    "due": "next fällig nächste próxima prochain* следующ*",
    "test": "tests tested épreuve prüf prueba ensayo essai испытани* аттестаци*",
    "ndt": "nde zfp end cnd нк examination inspection prüfung inspección contrôle контрол*",
    "method": "methode método méthode метод*",
    "result": "calif res results ergebnis befund bewertung resultado résultat результат* оценка",
    "report": "rpt bericht protokoll informe reporte rapport pv протокол* заключени* акт акта",
    "inspector": "examiner interpreter cwi technician prüfer inspecteur contrôleur контролер* дефектоскопист*",
    "imperfection": "discontinu* defect defects fehler unregelmäßigkeit defecto défaut дефект дефекты",
    "level": "stufe nivel niveau уровень",
    "quality": "qualität qualité качеств*",
    "eye": "vision visión vue зрени*",
    "units": "unit einheit* unidades unités единицы",
    "vt": "vis visual visuel sichtprüfung sicht вик визуальн* vi",
    "rt": "xray rx radiograph* durchstrahlung* radiograf* рк ргк радиограф*",
    "ut": "ultrasonic ultraschall* ultrasonido* ultrasons узк ультразвук*",
    "mt": "mpi magnetic magnetpulver* magnéticas magnétoscopie мк мпд",
    "pt": "dpi lpi penetrant eindring* penetrantes ressuage пвк капиллярн*",
    "fitup": "fu armado accostage сборк*",
    "pwht": "tth wärmebehandlung термообработк*",
    "%": "percent percentage prozent porcentaje pourcentage процент",
    "case": "fall caso cas случай",
    "load": "last carga нагрузк*",
    "time": "zeit tiempo temps время",
    # These tell a column apart only together with its values.
    "latest": "letzt* últim* dernier* derni* последн* recent",
    "range": "ranges bereich* rango* plage domaine диапазон* limits",
    "qualified": "qualification qualifications qual geltung* qualifiz* qualifikation* califica* qualifié*",
    "continuity": "reconduction prolongation prolonged continuidad continuité verlängerung* prolongación"
    " signoff revalidation",
    "status": "stand estado statut статус",
    "repair": "repairs repaired reparatur* nacharbeit reparaci* réparation* ремонт*",
    "deposit": "deposited deposita* déposé schweißgut",
    "hot": "caliente",
    "retest": "recontrôle nachprüfung reshoot reshot retake retested",
    "film": "films aufnahme* película placa placas снимок снимка segment",
    "hardness": "härte* dureza dureté тверд*",
    "chart": "charts graph diagramm* gráfico",
    "log": "list liste lista listado register registro registre verzeichnis übersicht index matrix журнал roster",
    "sheet": "sht blatt hoja feuille лист page",
    "base": "parent grund",
    "mark": "kennzeichen kürzel marca repère",
    "load case": "lastfall загружение",
    "welding position": "schweißposition",
    "quality level": "bewertungsgruppe",
    "eye test": "sehtest*",
    "heat input": "streckenenergie wärmeeinbringung тепловложение",
    "ndt method": "prüfverfahren",
    "ndt report": "prüfbericht",
}
PHRASES = {
    r"\bx[ -]ray": "rt",
    r"\bf/u\b|\bfit[ -]up": "fitup",
    r"[#№]|\bn[°º]": f" {NUMBER} ",
    r"\ba ?5 ?(?=[(\[]?%)|^a ?(?=[(\[]?%)": "elongation ",
    r"\bsign[ -]off": "signoff",
    r"\bt\.t\.|\b(tratamiento térmico|traitement thermique|stress relie\w*)": "pwht",
}
# As a database names its fields: IsoNo, RepairVT, NDEResult. MPa, ReH and PQRs are one word each.
CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z])(?=[A-Z][a-z]{2}|(?:By|No|Nr)\b)")
GERMAN_ENDING = re.compile(r"(?<=[a-z]{3})(nummer|nr|datum|stempel|art|typ|lange|ergebnis|temperatur)\b")
TOTAL = re.compile(
    r"(grand |sub[ -]?)?(totale?s?|sum|summe|zwischensumme|gesamt(summe)?|insgesamt|suma|итого|всего)"
    r"( [^\W\d]+){0,3}(\s*[:=]\s*\d*| \d+)?",
    re.IGNORECASE,
)
UNITS = {"мм": "mm", "м": "m", "мпа": "MPa", "дж": "J", "°с": "°C", "кдж/мм": "kJ/mm", "кдж/см": "kJ/cm", "ч": "h"}
UNITS |= {"н": "N", "кн": "kN", "кн·м": "kNm", "кнм": "kNm", "std": "h", "zoll": "in", "pulg": "in", "pouces": "in"}
BRACKETED = re.compile(r"(.*?)\s*[(\[]\s*([^()\[\]]+?)\s*[)\]]\W*")
TRAILING_UNIT = re.compile(
    r"(.+?)(?: in)?[\s,_/]+(mm|cm|in|inch|inches|[°º] ?[CF]|MPa|N/mm[2²]|ksi|psi|J|kJ/(?:mm|cm|in)|"
    r"h|hrs?|hours|%|k?Nm?|" + "|".join(UNITS) + r")\.?",
    re.IGNORECASE,
)


def _bare(text: str) -> str:
    return "".join(
        letter for letter in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(letter)
    )


@cache
def _english() -> dict[str, str]:
    return {_bare(word): english for english, words in GLOSSARY.items() for word in words.split()}


@lru_cache(maxsize=8192)
def words_of(header: str) -> Words:
    """A header's words, in English and in no order. One in two languages gives the same as one in either."""
    text = CAMEL_CASE.sub(" ", header).casefold()
    for pattern, replacement in PHRASES.items():
        text = re.sub(pattern, replacement, text)
    found = list[str]()
    for word, stop in re.findall(r"([^\W\d_]+|\d+|%)(\.?)", GERMAN_ENDING.sub(_set_apart, _bare(text))):
        english = _in_english(word)
        found += (_spelt_out(word) if stop and english == word else english).split()
    return frozenset(found)


def is_known(word: str) -> bool:
    return word in _whole_words()


@cache
def _whole_words() -> dict[str, str]:
    as_written = {word: word for english in GLOSSARY for word in english.split()}
    return as_written | {word.removesuffix("*"): english for word, english in _english().items()}


def _in_english(word: str) -> str:
    english = _english()
    if word in english:
        return english[word]
    if not is_known(word) and (parts := _compound(word)):
        return " ".join(parts)
    stems = (f"{word[:end]}*" for end in range(len(word), 2, -1))
    return next((english[stem] for stem in stems if stem in english), word)


def _spelt_out(word: str) -> str:
    """Expand an abbreviation: `Appr.` is approved, since every known word that starts so means that."""
    meanings = {english for known, english in _whole_words().items() if known.startswith(word)}
    return meanings.pop() if len(meanings) == 1 and len(word) > 2 and not is_known(word) else word


def _compound(word: str) -> list[str]:
    """Split a compound: `Dickenbereich` is thickness and range. Empty unless every part is known."""
    known = _whole_words()
    if word in known:
        return [known[word]]
    for end in range(min(len(word) - 3, 20), 2, -1):
        if word[:end] in known:
            for joint in ("", "s", "n", "en"):
                rest = word[end:].removeprefix(joint)
                if len(rest) > 2 and (parts := _compound(rest)):
                    return [known[word[:end]], *parts]
    return []


def _set_apart(ending: re.Match[str]) -> str:
    """`Nahtnummer` is two words, and `start` is one."""
    stem = re.split(r"\W", ending.string[: ending.start()])[-1]
    return f" {ending[0]}" if ending[0] not in ("art", "typ") or stem in ("naht", "schweissnaht") else ending[0]


def unit_in(header: str) -> tuple[str, str]:
    """The header without its unit, or whatever else is in brackets; and that."""
    match = BRACKETED.fullmatch(header) or TRAILING_UNIT.fullmatch(header)
    return (match[1], UNITS.get(match[2].casefold(), match[2])) if match else (header, "")


def is_total(cells: list[str]) -> bool:
    """Whether a row is a total: it starts with such a word, and has only numbers after it."""
    filled = filter(None, map(str.strip, cells))
    first = next(filled, "")
    return bool(TOTAL.fullmatch(first)) and all(cell == first or not re.search(r"[^\W\d]{3}", cell) for cell in filled)
