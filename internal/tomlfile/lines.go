package tomlfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// maxDepth bounds the nesting that the parser meets, since its cost grows with
// the square of the depth.
const maxDepth = 32

var (
	stringOrComment = regexp.MustCompile(`(?s)""".*?"""|'''.*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*`)
	arrayIndex      = regexp.MustCompile(`\[\d+\]`)
)

// skeleton blanks out strings and comments, and keeps the lines.
func skeleton(text string) []string {
	return strings.Split(stringOrComment.ReplaceAllStringFunc(text, func(s string) string {
		return strings.Repeat("\n", strings.Count(s, "\n"))
	}), "\n")
}

// nestedTooDeep returns the line where the nesting passes maxDepth, or 0.
func nestedTooDeep(text string) int {
	depth := 0
	for i, line := range skeleton(text) {
		dots := 0
		for _, c := range []byte(line) {
			switch c {
			case '[', '{':
				depth++
			case ']', '}':
				depth = max(depth-1, 0)
			case '.':
				dots++
			case ',', '=':
				dots = 0
			}
			if max(depth, dots) > maxDepth {
				return i + 1
			}
		}
	}
	return 0
}

// keyLines finds the line of each table and bare key of a valid file, which the
// TOML library does not tell.
func keyLines(text string) map[string]int {
	lines, counts := map[string]int{}, map[string]int{}
	table, depth := "", 0
	for i, line := range skeleton(text) {
		line = strings.ToLower(strings.Join(strings.Fields(line), ""))
		if depth == 0 && strings.HasPrefix(line, "[") {
			table = openTable(line, counts)
			lines[strings.TrimSuffix(table, ".")] = i + 1
			continue
		}
		if key, _, ok := strings.Cut(line, "="); ok && depth == 0 {
			lines[table+key] = i + 1
		}
		depth += strings.Count(line, "[") + strings.Count(line, "{") - strings.Count(line, "]") - strings.Count(line, "}")
	}
	return lines
}

// openTable returns the prefix of the keys under a header, and counts the
// header if it adds to an array of tables.
func openTable(header string, counts map[string]int) string {
	prefix := ""
	parts := strings.Split(strings.Trim(header, "[]"), ".")
	for i, part := range parts {
		prefix += part
		if i == len(parts)-1 && strings.HasPrefix(header, "[[") {
			counts[prefix]++
		}
		if n := counts[prefix]; n > 0 {
			prefix += fmt.Sprintf("[%d]", n-1)
		}
		prefix += "."
	}
	return prefix
}

// linesOf lists the lines of a key that is given without indices.
func (d *Doc) linesOf(key string) []int {
	var found []int
	for indexed, line := range d.lines {
		if strings.EqualFold(arrayIndex.ReplaceAllString(indexed, ""), key) {
			found = append(found, line)
		}
	}
	slices.Sort(found)
	return found
}

// firstLine finds a key that is given without indices, or the table around it.
func (d *Doc) firstLine(key []string) int {
	for n := len(key); n > 0; n-- {
		if lines := d.linesOf(strings.Join(key[:n], ".")); len(lines) > 0 {
			return lines[0]
		}
	}
	return 0
}
