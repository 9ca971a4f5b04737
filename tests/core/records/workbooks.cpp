#include "tests/core/records/workbooks.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>
#include <zip.h>

namespace sojourn::test {

std::string zipped(const Parts& parts, bool compressed) {
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(buffer);
    zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, content] : parts) {
        const zip_int64_t index =
            zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0);
        zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), compressed ? ZIP_CM_DEFLATE : ZIP_CM_STORE,
                                 0);
    }
    zip_close(archive);
    zip_stat_t written;
    zip_source_stat(buffer, &written);
    std::string bytes(written.size, '\0');
    zip_source_open(buffer);
    zip_source_read(buffer, bytes.data(), bytes.size());
    zip_source_close(buffer);
    zip_source_free(buffer);
    return bytes;
}

Parts workbookParts(const std::vector<WorkbookSheet>& sheets, const std::vector<std::string>& sharedStrings,
                    bool datesFrom1904) {
    const auto relation = [](const std::string& id, std::string_view type, const std::string& target) {
        return fmt::format(R"(<Relationship Id="{}" Target="{}" )"
                           R"(Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{}"/>)",
                           id, target, type);
    };
    Parts parts;
    std::string list;
    std::string relations = relation("a", "styles", "styles.xml") + relation("b", "sharedStrings", "/xl/strings.xml");
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        list += fmt::format(R"(<sheet name="{}" state="{}" r:id="s{}"/>)", sheets[i].name,
                            sheets[i].hidden ? "hidden" : "visible", i);
        relations += relation(fmt::format("s{}", i), "worksheet", fmt::format("worksheets/{}.xml", i));
        std::string merged;
        for (const std::string& range : sheets[i].merged) {
            merged += fmt::format(R"(<mergeCell ref="{}"/>)", range);
        }
        parts[fmt::format("xl/worksheets/{}.xml", i)] = fmt::format(
            "<worksheet><sheetData>{}</sheetData><mergeCells>{}</mergeCells></worksheet>", sheets[i].rows, merged);
    }
    std::string strings;
    for (const std::string& text : sharedStrings) {
        strings += "<si>" + (text.starts_with('<') ? text : "<t>" + text + "</t>") + "</si>";
    }
    parts["_rels/.rels"] = "<Relationships>" + relation("w", "officeDocument", "xl/workbook.xml") + "</Relationships>";
    parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>";
    parts["xl/workbook.xml"] = fmt::format(
        R"(<workbook xmlns:r="r"><workbookPr date1904="{:d}"/><sheets>{}</sheets></workbook>)", datesFrom1904, list);
    parts["xl/strings.xml"] = "<sst>" + strings + "</sst>";
    parts["xl/styles.xml"] = R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]d\-mmm\-yy h:mm"/>)"
                             R"(<numFmt numFmtId="165" formatCode="[Red]General&quot; days&quot;"/></numFmts>)"
                             R"(<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/>)"
                             R"(<xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="46"/>)"
                             "</cellXfs></styleSheet>";
    return parts;
}

std::string inlineCell(const std::string& text) {
    return R"(<c t="inlineStr"><is><t>)" + text + "</t></is></c>";
}

std::string mergedWorkbook(const std::string& cells, std::vector<std::string> merged) {
    std::string rows;
    for (const std::string& line : split(cells, '\n')) {
        rows += "<row>";
        for (const std::string& cell : split(line, ',')) {
            rows += inlineCell(cell);
        }
        rows += "</row>";
    }
    return zipped(workbookParts({{"Data", rows, false, std::move(merged)}}));
}

std::string numberCell(double number, int style) {
    return fmt::format(R"(<c s="{}"><v>{}</v></c>)", style, number);
}

} // namespace sojourn::test
