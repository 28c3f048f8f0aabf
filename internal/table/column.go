package table

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Column is a header, taken apart.
type Column struct {
	Header string // as the file spells it
	Name   string // in lower case, without its unit, accents or punctuation: "topheight"
	Unit   string // as Unit spells it, or empty
	Remark string // what else stood in brackets
}

// NewColumn parses a header such as "DBH (cm)", "dbh_cm", "Height in ft" or "胸径/cm".
func NewColumn(header string) Column {
	c := Column{Header: header}
	text := strings.NewReplacer(`(")`, "(in)", "(')", "(ft)").Replace(fold(header))
	if open := strings.IndexAny(text, "([{【"); open > 0 {
		inside, after := text[open:], ""
		if end := strings.IndexAny(inside, ")]}】"); end >= 0 {
			inside, after = inside[:end], inside[end:]
		}
		if c.Unit = unitAmong(words(inside)); c.Unit == "" {
			c.Remark = strings.Join(words(inside), " ")
		}
		text = text[:open] + " " + after
	}
	parts := words(text)
	if last := len(parts) - 1; c.Unit == "" && last > 0 {
		// In "DBH at 1.3 m" the metres are not the column's.
		if c.Unit = Unit(parts[last]); c.Unit != "" && !strings.Contains(text, "1.3") && !strings.Contains(text, "4.5") {
			parts = parts[:last]
			if last > 1 && parts[last-1] == "in" {
				parts = parts[:last-1]
			}
		} else {
			c.Unit = ""
		}
	}
	c.Name = strings.Join(parts, "")
	return c
}

// unitAmong finds the unit in a bracket such as "in cm, at 1.3 m".
func unitAmong(parts []string) string {
	found := ""
	for i, part := range parts {
		measured := i > 0 && strings.Trim(parts[i-1], "0123456789") == "" && len(parts[i-1]) < 4
		if unit := Unit(part); unit != "" && !measured && (found == "" || found == "in") {
			found = unit
		}
	}
	return found
}

// fold lowers text and strips accents and full-width forms.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
}

// words splits at punctuation, and between Chinese and other letters.
func words(text string) []string {
	var spaced strings.Builder
	wasHan := false
	for _, r := range text {
		han := unicode.Is(unicode.Han, r)
		if han != wasHan || r == '%' || r == '°' {
			spaced.WriteByte(' ')
		}
		if wasHan = han; !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '%' && r != '°' {
			r = ' '
		}
		spaced.WriteRune(r)
	}
	return strings.Fields(spaced.String())
}

// Unit returns the short name of a unit: mm, cm, dm, m, km, in, ft, yd, deg,
// gon, % or yr. It is empty for any other word.
func Unit(word string) string {
	switch word = strings.Trim(fold(word), " ()[]."); word {
	case "mm", "millimetre", "millimetres", "millimeter", "millimeters", "毫米":
		return "mm"
	case "cm", "centimetre", "centimetres", "centimeter", "centimeters", "厘米", "公分":
		return "cm"
	case "dm", "decimetres", "decimeters", "分米":
		return "dm"
	case "m", "metre", "metres", "meter", "meters", "米":
		return "m"
	case "km", "kilometres", "kilometers", "千米", "公里":
		return "km"
	case "in", "inch", "inches", "英寸":
		return "in"
	case "ft", "foot", "feet", "英尺":
		return "ft"
	case "yd", "yards":
		return "yd"
	case "deg", "degree", "degrees", "°", "度":
		return "deg"
	case "gon", "grads":
		return "gon"
	case "%", "pct", "percent":
		return "%"
	case "yr", "yrs", "years", "年":
		return "yr"
	}
	return ""
}
