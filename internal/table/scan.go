package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// scanner splits text into rows. It stands in for encoding/csv because field
// notes hold bare quotes (9" scar), and that package either refuses them or,
// when lazy, lets one stray quote swallow the rest of the file.
type scanner struct {
	rest      string
	line      int
	separator rune // ' ' is any run of blanks
	cells     []string
}

func newScanner(text string) *scanner {
	s := &scanner{rest: text, line: 1}
	first, rest, _ := strings.Cut(text, "\n")
	if hint, ok := strings.CutPrefix(strings.ToLower(strings.Trim(first, `"`)), "sep="); ok && hint != "" {
		s.separator, _ = utf8.DecodeRuneInString(hint)
		s.rest, s.line = rest, 2
		return s
	}
	s.separator = findSeparator(text)
	return s
}

// findSeparator returns the separator that sets the most numbers free.
func findSeparator(text string) rune {
	best, most := ',', 0
	for _, separator := range []rune{'\t', ';', ',', '|', '，', '；', ' '} {
		s := scanner{rest: text[:min(len(text), 1<<18)], separator: separator}
		score := 0
		for n := 0; n < sampleRows && s.rest != ""; n++ {
			before := s.rest
			cells := s.next()
			// Blanks inside delimited cells, as in "Plot 3", separate nothing.
			if len(cells) < 2 || (separator == ' ' && delimits(best, before[:len(before)-len(s.rest)])) {
				continue
			}
			score++
			for _, c := range cells {
				if isNumber(c) {
					score += 4
				}
			}
		}
		if score > most {
			best, most = separator, score
		}
	}
	return best
}

// delimits reports whether a line holds the separator, other than as a decimal comma.
func delimits(separator rune, line string) bool {
	if separator != ',' {
		return strings.ContainsRune(line, separator)
	}
	return slices.ContainsFunc(strings.Fields(line), func(word string) bool {
		return strings.Contains(word, ",") && !isNumber(word) && !strings.HasPrefix(word, `"`)
	})
}

func separatorName(separator rune) string {
	switch separator {
	case ' ':
		return "space-separated"
	case '\t':
		return "tab-separated"
	case ',', '，':
		return "comma-separated"
	case ';', '；':
		return "semicolon-separated"
	}
	return fmt.Sprintf("separated by %q", separator)
}

// all returns the rows that hold anything.
func (s *scanner) all() ([]Row, error) {
	var rows collector
	for s.rest != "" {
		line := s.line
		cells := s.next()
		if s.line > line+1 && swallowsRows(cells, s.separator) {
			return nil, fmt.Errorf("has a quote on line %d that runs on into later rows: close it or remove it", line)
		}
		if err := rows.add(line, cells); err != nil {
			return nil, err
		}
	}
	return rows.rows, nil
}

// swallowsRows tells a stray quote from a note of several lines: what it
// encloses splits into as many cells as a row has, and some are numbers.
func swallowsRows(cells []string, separator rune) bool {
	return slices.ContainsFunc(cells, func(c string) bool {
		_, later, found := strings.Cut(c, "\n")
		if !found || separator == ' ' {
			return found
		}
		parts := strings.Split(later, string(separator))
		return len(parts) >= max(len(cells), 3) && slices.ContainsFunc(parts, isNumber)
	})
}

// next returns the cells of one row, valid until the next call. It stops
// keeping cells just past MaxColumns.
func (s *scanner) next() []string {
	s.cells = s.cells[:0]
	for {
		s.skipBlanks()
		if s.separator != ' ' || !s.atLineEnd() {
			text, ok := s.quoted()
			if !ok {
				text = s.bare()
			}
			if text = strings.TrimFunc(text, isBlank); text != "" || len(s.cells) < MaxColumns {
				s.cells = append(s.cells[:min(len(s.cells), MaxColumns)], text)
			}
		}
		done := s.atLineEnd()
		_, size := utf8.DecodeRuneInString(s.rest)
		s.rest = s.rest[size:]
		if done {
			s.line++
			return s.cells
		}
	}
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' }

func (s *scanner) atLineEnd() bool { return s.rest == "" || s.rest[0] == '\n' }

func (s *scanner) skipBlanks() {
	for s.rest != "" && (s.rest[0] == ' ' || (s.rest[0] == '\t' && s.separator != '\t')) {
		s.rest = s.rest[1:]
	}
}

func (s *scanner) ends(r rune) bool {
	return r == s.separator || r == '\n' || (s.separator == ' ' && r == '\t')
}

func (s *scanner) bare() string {
	end := len(s.rest)
	for i, r := range s.rest {
		if s.ends(r) {
			end = i
			break
		}
	}
	text := s.rest[:end]
	s.rest = s.rest[end:]
	return text
}

// quoted takes a cell in double quotes, if its closing quote ends the cell.
func (s *scanner) quoted() (string, bool) {
	if !strings.HasPrefix(s.rest, `"`) {
		return "", false
	}
	end := 1
	for {
		i := strings.IndexByte(s.rest[end:], '"')
		if i < 0 {
			return "", false
		}
		if end += i + 1; !strings.HasPrefix(s.rest[end:], `"`) {
			break
		}
		end++
	}
	text, after := s.rest[1:end-1], s.rest[end:]
	if s.separator != ' ' {
		after = strings.TrimLeft(after, " ")
	}
	if r, _ := utf8.DecodeRuneInString(after); after != "" && !s.ends(r) {
		return "", false
	}
	s.rest = after
	s.line += strings.Count(text, "\n")
	return strings.ReplaceAll(text, `""`, `"`), true
}

// collector keeps rows within the limits, and drops the empty ones.
type collector struct {
	rows  []Row
	cells int
}

func (c *collector) add(line int, cells []string) error {
	if filled(cells) == 0 {
		return nil
	}
	switch c.cells += len(cells); {
	case len(cells) > MaxColumns:
		return fmt.Errorf("is over the limit of %d columns on line %d: keep only the columns that you need", MaxColumns, line)
	case len(c.rows) >= MaxRows+sampleRows:
		return fmt.Errorf("is over the limit of %d rows: split it", MaxRows)
	case c.cells > MaxCells:
		return fmt.Errorf("is over the limit of %d cells: keep only the columns that you need", MaxCells)
	}
	c.rows = append(c.rows, Row{Line: line, Cells: slices.Clone(cells)})
	return nil
}

// filled is the number of cells up to the last one that holds anything.
func filled(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}
