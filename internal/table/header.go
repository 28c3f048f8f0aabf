package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// sampleRows is how far down the header is looked for.
const sampleRows = 200

// layout is what the source tells about the shape of its rows.
type layout struct {
	sheet      bool // cells keep their columns, whatever their neighbours hold
	spaced     bool // an empty cell cannot be seen
	quoted     bool // the text starts with a quote
	unfinished bool // the last line has no end
}

// arrange finds the header and the units among rows, and keeps the data.
func (t *Table) arrange(rows []Row, l layout, o Options) error {
	if len(rows) == 0 {
		return fmt.Errorf("%s is empty: it needs a header and a row for each record", t.Name)
	}
	var header []string
	if at := findHeader(rows[:min(len(rows), sampleRows)], l, o.Known); at >= 0 {
		for _, r := range rows[:at] {
			t.Preamble = append(t.Preamble, strings.Join(r.Cells, " "))
		}
		header, rows = headerCells(rows[at], l), rows[at+1:]
	} else {
		header = make([]string, len(rows[len(rows)/2].Cells))
		t.Warn("no header was found, so the columns are called 1, 2, 3...")
	}
	// R's write.table leaves its row names without a header.
	if l.quoted && l.spaced && !slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) != len(header)+1 }) {
		header = slices.Insert(header, 0, "")
	}
	for i, text := range header {
		if text == "" {
			text = strconv.Itoa(i + 1)
		}
		t.Columns = append(t.Columns, NewColumn(Unescape(text)))
	}
	if len(rows) > 0 && isUnitRow(rows[0]) {
		if err := t.takeUnits(rows[0], l); err != nil {
			return err
		}
		rows = rows[1:]
	}
	if err := t.keepData(rows, header, l, o.SkipBadRows); err != nil {
		return err
	}
	return t.weighMarks(o.Decimal)
}

// headerCells drops the mark that makes a header a comment or a label.
func headerCells(r Row, l layout) []string {
	cells := slices.Clone(r.Cells)
	if l.spaced && len(cells) > 1 && (cells[0] == "#" || strings.HasSuffix(cells[0], ":")) {
		return cells[1:]
	}
	if bare := strings.TrimLeft(cells[0], "# "); bare != "" {
		cells[0] = bare
	}
	return cells
}

// findHeader returns the index of the header, or -1.
func findHeader(rows []Row, l layout, known func(Column) bool) int {
	best, most := -1, 1
	for i, r := range rows[:len(rows)-1] {
		if n := countKnown(r.Cells, known); n > most {
			best, most = i, n
		}
	}
	if best >= 0 {
		return best
	}
	// With no names to go by, the header is the first row that has words above
	// the columns of numbers.
	numeric := numericColumns(rows)
	if len(numeric) == 0 {
		return 0
	}
	mostly := func(r Row, test func(string) bool) bool {
		n := 0
		for _, c := range numeric {
			if test(cell(r, c)) {
				n++
			}
		}
		return 2*n > len(numeric)
	}
	isWord := func(c string) bool { return !isNumber(c) && !IsMissing(c) }
	isData := func(r Row) bool {
		return !mostly(r, isWord) && slices.ContainsFunc(numeric, func(c int) bool { return isNumber(cell(r, c)) })
	}
	width := len(rows[len(rows)*9/10].Cells)
	for i, r := range rows[:len(rows)-1] {
		next := rows[i+1]
		if isUnitRow(next) && i+2 < len(rows) {
			next = rows[i+2]
		}
		if mostly(Row{Cells: headerCells(r, l)}, isWord) && isData(next) && (!l.spaced || len(next.Cells) == width) {
			return i
		}
	}
	if slices.ContainsFunc(numeric, func(c int) bool { return isWord(cell(rows[0], c)) }) {
		return 0
	}
	return -1
}

func countKnown(cells []string, known func(Column) bool) int {
	if known == nil {
		return 0
	}
	names := map[string]bool{}
	for _, text := range cells {
		if text == "" || isNumber(text) {
			continue
		}
		if c := NewColumn(text); known(c) {
			names[c.Name] = true
		}
	}
	return len(names)
}

// numericColumns lists the columns that hold mainly numbers in the later rows.
func numericColumns(rows []Row) []int {
	var balance [MaxColumns]int
	for _, r := range rows[max(len(rows)/2, len(rows)-10):] {
		for i, c := range r.Cells {
			if isNumber(c) {
				balance[i]++
			} else if !IsMissing(c) {
				balance[i]--
			}
		}
	}
	var columns []int
	for i, b := range balance {
		if b > 0 {
			columns = append(columns, i)
		}
	}
	return columns
}

func isUnitRow(r Row) bool {
	return !slices.ContainsFunc(r.Cells, isNumber) && slices.ContainsFunc(r.Cells, func(c string) bool { return Unit(c) != "" })
}

func (t *Table) takeUnits(r Row, l layout) error {
	if l.spaced && len(r.Cells) != len(t.Columns) {
		return fmt.Errorf("%s has %d units for %d columns: write - for a column without one", t.Place(r), len(r.Cells), len(t.Columns))
	}
	for i := range t.Columns {
		c, text := &t.Columns[i], cell(r, i)
		switch unit := Unit(text); {
		case unit == "" && !IsMissing(text):
			c.Remark = text
		case unit != "" && c.Unit != "" && unit != c.Unit:
			return fmt.Errorf("%s gives the unit %s under the header %q: correct one of them", t.Place(r), unit, c.Header)
		case unit != "":
			c.Unit = unit
		}
	}
	return nil
}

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
