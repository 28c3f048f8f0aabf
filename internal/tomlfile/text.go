package tomlfile

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

// toText returns a file as UTF-8 with plain line ends.
func toText(data []byte) string {
	if enc := encodingOf(data); enc != nil {
		if decoded, err := enc.NewDecoder().Bytes(data); err == nil {
			data = decoded
		}
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "").Replace(string(data))
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data):
		return nil
	}
	// Common Chinese characters are pairs of high bytes; accented Latin letters mostly stand alone.
	paired, alone := 0, 0
	for i := 0; i < len(data); i++ {
		if data[i] >= 0xa1 && i+1 < len(data) && data[i+1] >= 0xa1 {
			paired++
			i++
		} else if data[i] >= 0x80 {
			alone++
		}
	}
	if paired > alone {
		return simplifiedchinese.GBK
	}
	return charmap.Windows1252
}

// windowsPath matches a quoted file name with backslashes.
var windowsPath = regexp.MustCompile(`["“][^"“”\n]*\\[^"“”\n]*\.[A-Za-z][A-Za-z0-9]{1,6}["”]`)

// forwardSlashes rescues a pasted path such as "data\new.tif", whose
// backslashes TOML would read as escapes.
func forwardSlashes(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	return windowsPath.ReplaceAllStringFunc(text, func(quoted string) string {
		if strings.Contains(quoted[2:], `\\`) {
			return quoted // escaped as TOML wants
		}
		return strings.ReplaceAll(quoted, `\`, "/")
	})
}

// straighten undoes what word processors and Chinese keyboards do to punctuation.
var straighten = strings.NewReplacer(
	"“", `"`, "”", `"`, "„", `"`, "＂", `"`, "‘", "'", "’", "'", "−", "-", "–", "-",
	"\u00a0", " ", "\u3000", " ", "\u200b", "", "，", ",", "＝", "=", "［", "[", "］", "]",
).Replace
