package table

import (
	"fmt"
	"math"
	"strings"
)

// IsMissing reports whether a cell says that there is no value.
func IsMissing(cell string) bool {
	if cell == "" {
		return true
	}
	if len(cell) > 7 || isDigit(cell[0]) {
		return false
	}
	switch strings.ToLower(cell) {
	case "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", `\n`, "none", "nd", "n.d.", "-", "--", "–", "—", ".", "?", "/", "无", "缺":
		return true
	}
	return false
}

// Number returns the value of a cell, or NaN if it is missing.
func (t *Table) Number(r Row, column int) (float64, error) {
	text := cell(r, column)
	if IsMissing(text) {
		return math.NaN(), nil
	}
	n, ok := spell(text)
	if unit := t.Columns[column].Unit; !ok && unit != "" { // "20.1 cm" under "DBH (cm)"
		n, ok = spell(strings.TrimSpace(strings.TrimSuffix(text, unit)))
	}
	if ok && n.doubtful {
		mark := t.markOf(column, n.mark)
		if mark == 0 {
			return 0, fmt.Errorf("%s: %q in column %q could be a decimal or thousands: say which mark the file uses, with --decimal point or --decimal comma",
				t.Place(r), text, t.Columns[column].Header)
		}
		n.mark = mark
	}
	if ok {
		if v, err := n.value(); err == nil {
			return v, nil
		}
	}
	return 0, fmt.Errorf("%s: %q in column %q is not a number: correct it", t.Place(r), Brief(text), Brief(t.Columns[column].Header))
}

// Numbers returns a whole column, with NaN where a value is missing.
func (t *Table) Numbers(column int) ([]float64, error) {
	values := make([]float64, len(t.Rows))
	for i, r := range t.Rows {
		var err error
		if values[i], err = t.Number(r, column); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// evidence is the set of decimal marks that some cells leave no doubt about.
type evidence struct{ point, comma bool }

// sole returns the only mark seen, or 0.
func (e evidence) sole() byte {
	switch {
	case e.point && !e.comma:
		return '.'
	case e.comma && !e.point:
		return ','
	}
	return 0
}

func (e *evidence) add(mark byte) {
	e.point, e.comma = e.point || mark == '.', e.comma || mark == ','
}

func (t *Table) weighMarks(stated string) error {
	switch strings.ToLower(stated) {
	case "":
	case "point", ".":
		t.decimal = '.'
	case "comma", ",":
		t.decimal = ','
	default:
		return fmt.Errorf("%s: unknown --decimal %q: use point or comma", t.Name, stated)
	}
	t.marks = make([]evidence, len(t.Columns))
	for _, r := range t.Rows {
		for i, c := range r.Cells[:min(len(r.Cells), len(t.marks))] {
			if n, ok := spell(c); ok && !n.doubtful {
				t.marks[i].add(n.mark)
				t.overall.add(n.mark)
			}
		}
	}
	if t.overall.sole() == ',' {
		t.Format += ", decimal commas"
	}
	return nil
}

// markOf settles the decimal mark for a cell like 1,234 that holds the mark
// seen. It is 0 if the table does not tell.
func (t *Table) markOf(column int, seen byte) byte {
	switch own := t.marks[column]; {
	case seen == '.' && t.Sheet != "": // a workbook stores numbers with points
		return '.'
	case t.decimal != 0:
		return t.decimal
	case own.point || own.comma:
		return own.sole()
	case seen == '.' && !t.overall.comma, t.overall.sole() == seen:
		return seen
	}
	return 0
}
