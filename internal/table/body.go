package table

import (
	"fmt"
	"slices"
	"strings"
)

// keepData keeps the rows that fit the header.
func (t *Table) keepData(rows []Row, header []string, l layout, skipBad bool) error {
	var remarks, short, bad []int
	width := len(t.Columns)
	exact := 0
	for _, r := range rows {
		if len(r.Cells) == width {
			exact++
		}
	}
	footnotes := len(rows)
	for footnotes > 0 && width > 1 && isFootnote(rows[footnotes-1]) {
		footnotes--
	}
	t.Rows = rows[:0]
	for i, r := range rows {
		problem := ""
		switch n := len(r.Cells); {
		case slices.Equal(r.Cells, header): // files joined end to end
			continue
		case i >= footnotes || isRemark(r, width):
			remarks = append(remarks, r.Line)
			continue
		case l.sheet:
		case filled(r.Cells) > width || (n > width && 2*exact > len(rows)): // an extra cell among exact rows has shifted the rest
			problem = "quote any cell that holds the separator, such as a decimal comma"
		case n < filled(header) && l.spaced:
			problem = "write NA for a missing value"
		case n < filled(header) && l.unfinished && i == len(rows)-1 && len(short) == 0:
			problem = "the file seems to be cut off, so copy it again"
		case n < filled(header):
			short = append(short, r.Line)
		}
		switch {
		case problem == "":
			t.Rows = append(t.Rows, r)
		case skipBad:
			bad = append(bad, r.Line)
		default:
			return fmt.Errorf("%s has %d cells under a header of %d: %s, or leave such rows out with --skip-bad-rows", t.Place(r), len(r.Cells), width, problem)
		}
	}
	if len(remarks) > 0 {
		t.Warn("left out " + t.Lines(remarks) + " of remarks or totals")
	}
	if len(bad) > 0 {
		t.Warn("left out " + t.Lines(bad) + " with the wrong number of cells")
	}
	if len(short) > 0 {
		t.Warn("took the last cells as empty in " + t.Lines(short) + " shorter than the header")
	}
	if len(t.Rows) == 0 {
		return fmt.Errorf("%s has a header but no rows of data", t.Name)
	}
	return nil
}

func isFootnote(r Row) bool { return filled(r.Cells) == 1 && !isNumber(r.Cells[0]) }

// isRemark spots comments and totals.
func isRemark(r Row, width int) bool {
	first := r.Cells[slices.IndexFunc(r.Cells, func(c string) bool { return c != "" })]
	if first[0] == '#' && !IsMissing(first) && (filled(r.Cells) < width || strings.HasPrefix(first, "# ")) && !isNumber(first[1:]) {
		return true
	}
	switch strings.TrimRight(strings.ToLower(first), ":：") {
	case "total", "totals", "subtotal", "grand total", "sum", "mean", "average", "小计", "合计", "总计", "平均", "平均值":
		return true
	}
	return false
}
