package table

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// List joins the first few of a file's own words for a message.
func List(items []string, most int) string {
	shown := make([]string, min(len(items), most))
	for i := range shown {
		shown[i] = Brief(items[i])
	}
	text := strings.Join(shown, ", ")
	if len(items) > most {
		text += fmt.Sprintf(" and %d more", len(items)-most)
	}
	return text
}

// Lines words a count of rows and where the first few are, as in
// "2 rows (lines 7, 9)".
func (t *Table) Lines(lines []int) string {
	if len(lines) == 1 {
		return fmt.Sprintf("1 row (%s %d)", t.Counted, lines[0])
	}
	const most = 4
	var shown []string
	for _, line := range lines[:min(len(lines), most)] {
		shown = append(shown, strconv.Itoa(line))
	}
	if len(lines) > most {
		shown = append(shown, "...")
	}
	return fmt.Sprintf("%d rows (%ss %s)", len(lines), t.Counted, strings.Join(shown, ", "))
}

// Brief shortens a file's text and blanks its control characters, so that it
// can neither flood nor drive a terminal.
func Brief(text string) string {
	const most = 40
	var b strings.Builder
	count := 0
	for _, r := range text {
		if count++; count > most {
			return b.String() + "..."
		}
		if unicode.IsControl(r) {
			r = ' '
		}
		b.WriteRune(r)
	}
	return b.String()
}
