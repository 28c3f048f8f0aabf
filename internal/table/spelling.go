package table

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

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
