package table

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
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

// spelling is a number as someone wrote it.
type spelling struct {
	text     string
	mark     byte // its decimal mark, shown or implied by its thousands; 0 if neither
	grouped  bool
	doubtful bool // its one mark could be either, as in 1,234
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func isNumber(cell string) bool {
	_, ok := spell(cell)
	return ok
}

// spell checks the form of a number: a sign, digits that may be grouped in
// threes, a fraction and an exponent.
func spell(text string) (spelling, bool) {
	text = Plain(text)
	n := spelling{text: text}
	body := unsigned(text)
	exponent := strings.IndexAny(body, "eE")
	if exponent >= 0 {
		if power := unsigned(body[exponent+1:]); power == "" || digits(power) != len(power) {
			return n, false
		}
		body = body[:exponent]
	}
	lead := digits(body)
	rest := body[lead:]
	if lead >= 1 && lead <= 3 && body[0] != '0' && exponent < 0 && rest != "" && strings.IndexByte(".,' ", rest[0]) >= 0 {
		group, groups := rest[0], 0
		for rest != "" && rest[0] == group && digits(rest[1:]) == 3 {
			rest, groups = rest[4:], groups+1
		}
		if n.grouped = groups > 0; n.grouped && (group == '.' || group == ',') {
			n.mark = '.' + ',' - group
			if n.doubtful = groups == 1 && rest == ""; n.doubtful {
				n.mark = group
			} else if rest != "" && rest[0] == group {
				return n, false
			}
		}
	}
	if rest == "" {
		return n, lead > 0
	}
	n.mark = rest[0]
	return n, (n.mark == '.' || n.mark == ',') && digits(rest[1:]) == len(rest)-1 && lead+len(rest) > 1 && rest != ","
}

// Plain rewrites full-width letters and digits, and typographic signs and spaces, as ASCII.
func Plain(text string) string {
	for i := range len(text) {
		if text[i] < utf8.RuneSelf {
			continue
		}
		return strings.Map(func(r rune) rune {
			switch {
			case r == '−' || r == '–':
				return '-'
			case r == '’':
				return '\''
			case r == '\u00a0' || r == '\u202f' || r == '\u2009':
				return ' '
			case r >= '！' && r <= '～':
				return r - '！' + '!'
			}
			return r
		}, text)
	}
	return text
}

func unsigned(text string) string {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[1:]
	}
	return text
}

// digits counts the digits that text starts with.
func digits(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}

func (n spelling) value() (float64, error) {
	if n.mark != ',' && (!n.grouped || (n.doubtful && strings.Contains(n.text, "."))) {
		return strconv.ParseFloat(n.text, 64)
	}
	return strconv.ParseFloat(strings.Map(func(r rune) rune {
		switch {
		case r == rune(n.mark):
			return '.'
		case strings.ContainsRune(".,' ", r):
			return -1
		}
		return r
	}, n.text), 64)
}
