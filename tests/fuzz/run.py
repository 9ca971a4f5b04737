"""Fuzzes the readers with libFuzzer under AddressSanitizer and UndefinedBehaviorSanitizer.

Only the readers are compiled with clang; the rest of the core comes from the release build.
Inputs and findings are kept in build/fuzz, and a later run goes on from them.
"""

import argparse
import io
import os
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
OUT = ROOT / "build/fuzz"
SOURCES = (
    "core/records/**/*.cpp",
    "core/exchange/*.cpp",
    "core/base/encoding.cpp",
    "core/base/text.cpp",
    "core/project/file/fields.cpp",
    "core/project/file/file_reading.cpp",
    "core/project/formula_text.cpp",
    "core/project/file/json_reader.cpp",
    "core/project/settings/**/*.cpp",
    "tests/core/records/workbooks.cpp",
    "tests/fuzz/readers.cpp",
)
CHECKS = ("-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all", "-D_GLIBCXX_ASSERTIONS")
LIBRARIES = ("fmt", "expat", "glpk", "utf8proc", "muparser", "nlopt", "uchardet", "xlsxwriter", "zip")

TEXTS = (
    "Poles\n\nPole;Date;Grade;Built\nA;19.06.1994;good;1980\nA;3 Mar 2001 4:30 PM;poor;1980\nB;01.02.2003;good;\n",
    'id,Age,Resistance,Site\n1,"1,056",0.7,x\n1,12:30,18.5%,y\n2,3e2,NA,x\nTotal,,\n',
    "ID\t2019\t2020\t2021\tBuilt\nA\t1\t2\t3\t2001-02-03\nB\t1\t\t2\t1999\n",
    "id t0 s0 t1 s1\n1 0 1 5 2\n2 0 1 4 1\n",
    "time,event,entry\n34.3,1,34\n45,0,44\n",
    "Tail|Status|Since\n1|Up|2020-01-01T07:00:00+01:00\n1|Down|2020-01-01 09:00\n",
    "Tail;Date;Time;Status\n1;Mar-20;7:00;Up\n;04MAR2020:06:00;6h30;Down\n;03.2020;;Up\n\nSource: x\n",
    "ID,2018/19,2019-20,2020-06-01\n(no),mm,mm,mm\nA,1,2,2\nA Total,1,2,2\n",
    "sep=,\n,Good,Failed\nGood,90%,1/10\nFailed,,1\n",
)
ROWS = (
    '<row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>Gr_x0041_de</t></is></c></row>'
    '<row><c><v>1</v></c><c s="1"><v>43891</v></c><c><f>A1</f><v>1</v></c></row>'
    '<row><c t="b"><v>1</v></c><c s="2"><v>44000.5</v></c><c s="4"><v>2</v></c></row>'
    '<row><c r="B4" s="1"><v>45000</v></c></row><mergeCell ref="A3:A4"/><mergeCell ref="C1:D2"/>'
)
STRINGS = "<sst><si><t>Pole</t></si><si><r><t>Age</t></r><rPh><t>x</t></rPh></si></sst>"
STYLES = (
    '<styleSheet><numFmt numFmtId="164" formatCode="[$-409]d\\-m &quot;x&quot;;[h]"/>'
    '<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>'
)
BOOK = '<workbook><workbookPr date1904="1"/><sheet name="Data" state="hidden" r:id="s0"/></workbook>'
OPEN_DOCUMENT = (
    '<d><spreadsheet><table name="A"><table-row><table-cell number-rows-spanned="2"><p>Id<s c="2"/>x</p></table-cell>'
    '<table-cell><annotation><p>c</p></annotation><p>Age</p></table-cell></table-row>'
    '<table-row number-rows-repeated="2"><covered-table-cell/><table-cell value="7" number-columns-repeated="2">'
    '<p>007</p></table-cell><table-cell date-value="2020-03-04"/><table-cell time-value="PT07H30M00S"/></table-row>'
    "</table></spreadsheet></d>"
)


def yearly_files() -> bytes:
    def export(year: int) -> str:
        rows = (f"0{n},{n + 1}/1{year},{8 - (n + year) // 5},199{n},{2010 * (n % 2)},'x, y',x\n" for n in range(10))
        return "Id,dateRated,Grade,Built,Rehab,Place,Owner\n" + "".join(rows)

    return "\f".join((export(0), export(2), export(4) + '3,4/62,0,1990,,",x\n')).encode()


def packed_workbook() -> bytes:
    relation = '<Relationships><Relationship Id="s0" Type="/{}" Target="{}"/></Relationships>'
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("_rels/.rels", relation.format("officeDocument", "workbook.xml"))
        archive.writestr("_rels/workbook.xml.rels", relation.format("worksheet", "sheet.xml"))
        archive.writestr("workbook.xml", BOOK)
        archive.writestr("sheet.xml", "<s>" + ROWS.replace(' t="s"', "") + "</s>")
    return packed.getvalue()


def seeds() -> dict[str, list[bytes]]:
    encoded = [TEXTS[0].replace("good", "très bon").encode(name) for name in ("cp1252", "utf-16")]
    return {
        "text": [*(text.encode() for text in TEXTS), *encoded, packed_workbook()],
        "workbook": [ROWS.encode(), "\f".join((ROWS, STRINGS, STYLES, BOOK)).encode()],
        "register": [yearly_files(), b"Id,2019,2020,2021\nA,9,0,8\n\fId,2021,2022\nA,8,7\n"],
        "ods": [OPEN_DOCUMENT.encode()],
        "prism": [
            b'# Transitions (CTMC)\n3 3\n0 1 1/5 wear\n1 2 0.5\n2 0 4\n\f0="init" 1="down"\n0: 0\n2: 1\n',
            b"2 3 4\n0 0 0 0.5 a\n0 0 1 0.5 a\n0 1 0 1 b\n1 0 1 1\n",
        ],
        "project": [path.read_bytes() for path in sorted(ROOT.glob("resources/examples/*.sojourn"))],
    }


def compiled(source: Path) -> str:
    target = OUT / "objects" / (source.relative_to(ROOT).as_posix().replace("/", "_") + ".o")
    flags = ["-std=c++20", "-O1", "-gline-tables-only", "-fsanitize=fuzzer-no-link", *CHECKS]
    command = ["ccache", "clang++", *flags, f"-I{ROOT}", "-I/usr/include/uchardet",
               "-c", str(source), "-o", str(target)]
    subprocess.run(command, check=True)
    return str(target)


def build() -> None:
    (OUT / "objects").mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(pool.map(compiled, [path for pattern in SOURCES for path in sorted(ROOT.glob(pattern))]))
    libraries = [str(ROOT / "build/release/core/libsojourn_core.a"), *(f"-l{name}" for name in LIBRARIES)]
    subprocess.run(["clang++", "-fsanitize=fuzzer", *CHECKS, *objects, *libraries, "-o", str(OUT / "readers")],
                   check=True)


def fuzz(target: str, seconds: int) -> bool:
    corpus = OUT / target
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(seeds()[target]):
        (corpus / f"seed-{number}").write_bytes(seed)
    options = [f"-max_total_time={seconds}", "-timeout=5", "-rss_limit_mb=1500", f"-artifact_prefix={OUT / target}-"]
    done = subprocess.run(
        [str(OUT / "readers"), *options, str(corpus)],
        env={**os.environ, "SOJOURN_FUZZ": target},
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
    report = [line for line in done.stderr.splitlines() if not line.startswith(("#", "INFO", "\tNEW_FUNC", '"'))]
    print(f"{target}: " + (report[-1] if done.returncode == 0 else "\n".join(report[:40])), flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", help=f"of {', '.join(seeds())} (default: all)")
    parser.add_argument("--seconds", type=int, default=60, help="for each target")
    arguments = parser.parse_args()
    build()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda target: fuzz(target, arguments.seconds), arguments.targets or seeds()))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
