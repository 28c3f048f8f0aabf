package lsystem

import (
	"strings"
	"unicode"
)

// scanner walks one statement. It keeps the first fault and then reads as if
// the statement had ended, so that its callers need not check every step.
type scanner struct {
	text []rune
	at   []Position // one more than text, for its end
	next int
	err  *Error
}

// statements drops comments and splits text into statements. A statement is a
// line, and the indented lines after it that do not start one themselves.
func statements(text string) ([]*scanner, *Error) {
	text = strings.NewReplacer("\ufeff", "", "\r\n", "\n", "\r", "\n").Replace(text)
	var all []*scanner
	var comment *Position
	for i, line := range strings.Split(text, "\n") {
		runes := []rune(line)
		comment = blankComments(runes, i+1, comment)
		content := strings.TrimSpace(string(runes))
		if content == "" {
			continue
		}
		starts := strings.ContainsAny(content, "#@→") || strings.Contains(content, "->")
		if len(all) == 0 || starts || !unicode.IsSpace(runes[0]) {
			all = append(all, &scanner{})
		}
		s := all[len(all)-1]
		s.at = s.at[:len(s.text)]
		s.text = append(append(s.text, runes...), ' ')
		for column := range len(runes) + 1 {
			s.at = append(s.at, Position{i + 1, column + 1})
		}
		s.at = append(s.at, s.at[len(s.at)-1])
	}
	if comment != nil {
		return nil, comment.errorf("this comment is never closed: end it with */")
	}
	return all, nil
}

// blankComments overwrites a line's comments with spaces. It takes and returns
// the start of a /* comment that is still open.
func blankComments(line []rune, number int, open *Position) *Position {
	rest := false
	for i := range line {
		after := ' '
		if i+1 < len(line) {
			after = line[i+1]
		}
		switch {
		case rest:
			line[i] = ' '
		case open == nil && line[i] == '/' && after == '*':
			open, line[i], line[i+1] = &Position{number, i + 1}, ' ', ' '
		case open != nil && line[i] == '*' && after == '/':
			open, line[i], line[i+1] = nil, ' ', ' '
		case open != nil:
			line[i] = ' '
		case line[i] == '#' && !unicode.IsLetter(after):
			rest, line[i] = true, ' '
		}
	}
	return open
}

// peek returns the next character that is not a space, or -1 at the end.
func (s *scanner) peek() rune {
	for s.next < len(s.text) && unicode.IsSpace(s.text[s.next]) {
		s.next++
	}
	if s.err != nil || s.next == len(s.text) {
		return -1
	}
	return s.text[s.next]
}

func (s *scanner) position() Position {
	s.peek()
	return s.at[s.next]
}

// sees reports whether token comes next.
func (s *scanner) sees(token string) bool {
	if s.peek() < 0 {
		return false
	}
	i := s.next
	for _, r := range token {
		if i == len(s.text) || s.text[i] != r {
			return false
		}
		i++
	}
	return true
}

// take steps over the first of tokens that comes next, if one does.
func (s *scanner) take(tokens ...string) bool {
	for _, token := range tokens {
		if s.sees(token) {
			s.next += len([]rune(token))
			return true
		}
	}
	return false
}

func (s *scanner) expect(token string) {
	if !s.take(token) {
		s.expected(`"` + token + `"`)
	}
}

func (s *scanner) expected(what string) {
	if r := s.peek(); r >= 0 {
		s.fail(s.position(), "expected %s, found %q", what, string(r))
	}
	s.fail(s.position(), "expected %s, but the line ends", what)
}

func (s *scanner) fail(at Position, format string, args ...any) {
	if s.err == nil {
		s.err = at.errorf(format, args...)
	}
}

// name reads a name, or returns "" if none comes next.
func (s *scanner) name() string {
	if !unicode.IsLetter(s.peek()) {
		return ""
	}
	return s.run(func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' })
}

func (s *scanner) run(of func(rune) bool) string {
	start := s.next
	for s.next < len(s.text) && of(s.text[s.next]) {
		s.next++
	}
	return string(s.text[start:s.next])
}
