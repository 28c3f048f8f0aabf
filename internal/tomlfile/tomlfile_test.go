package tomlfile

import (
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

type sample struct {
	Name  string `toml:"name"`
	File  string `toml:"file"`
	Items []struct {
		Year  int        `toml:"year"`
		Place [2]float64 `toml:"place"`
	} `toml:"item"`
}

func decode(text string) (sample, error) {
	var s sample
	doc, err := Parse("f.toml", []byte(text))
	if err == nil {
		err = doc.Decode(&s)
	}
	return s, err
}

func TestWhatEditorsDoIsUndone(t *testing.T) {
	const body = "\"\nfile = \"data/new.tif\"\n[[item]]\nyear = -3\nplace = [1, 2.5]\n"
	in := func(e encoding.Encoding) func(string) string {
		return func(s string) string { s, _ = e.NewEncoder().String(s); return s }
	}
	swap := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	for _, c := range []struct {
		how, name string
		save      func(string) string
	}{
		{"BOM", "杉木林", in(unicode.UTF8BOM)},
		{"UTF-16", "杉木林", in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))},
		{"UTF-16 without a BOM", "杉木林", in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))},
		{"GBK", "杉木林", in(simplifiedchinese.GBK)},
		{"Windows-1252", "Forêt d’été", in(charmap.Windows1252)},
		{"CRLF", "a", swap("\n", "\r\n")},
		{"CR", "a", swap("\n", "\r")},
		{"backslashes", "a", swap("/", `\`)},
		{"word processor", "the “old” wood – east", swap(`"data`, "“data", `tif"`, "tif”", "-3", "–3", "r =", "r\u00a0=", "1, ", "1，")},
	} {
		clean := `name = "` + c.name + body
		want, _ := decode(clean)
		if got, err := decode(c.save(clean)); err != nil || got.Name != c.name || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v (error: %v), want %+v", c.how, got, err, want)
		}
	}
}

func TestErrorsNameTheLineAndTheMend(t *testing.T) {
	for text, want := range map[string]string{
		"\nnmae = 'a'":                             `f.toml:2: unknown key "nmae": did you mean "name"?`,
		"[[item]]\n[[item]]\nyaer = 1":             `f.toml:3: unknown key "yaer" in [item]: did you mean "year"?`,
		"[[items]]\nyear = 1":                      `f.toml:1: unknown key "items": did you mean "item"?`,
		"colour = 1":                               "choose from file, item, name",
		"[[item]]\nyear = '5'\n[[item]]\nyear = 6": "f.toml:2: item.year must be a whole number",
		"[[item]]\nplace = [1]":                    "f.toml:2: item.place must be a list of 2 numbers",
		"[[item]]\nplace = 4":                      "f.toml:2: item.place must be a list in [ ]",
		"[item]\nyear = 1":                         "f.toml:1: item must be a list in [ ], or a table headed [[item]]",
		"[[item]]\nyear = 1,5":                     "f.toml:2: write decimals with a point",
		"name = fir":                               "put text in quotes",
		"[[item]]\n[[item]]\nplace = [nan, 1]":     "f.toml:3: place is not a finite number",
		"format = 2\nnew = 1":                      "f.toml:1: this file has format 2, but this Standwalk reads up to format 1",
		"format = 'one'":                           "write format = 1",
		"a = " + strings.Repeat("[", 10_000):       "f.toml:1: brackets or keys nest more than 32 deep",
	} {
		if _, err := decode(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gave %v, want %s", text, err, want)
		}
	}
}

func TestPlacesPassOverStringsAndLongLists(t *testing.T) {
	doc, err := Parse("f", []byte(`note = """
[[a]]
"""
[[a]] # [[a]]
list = [
  [1, 2],
]
[[a.b]]
[[a]]
[[a.b]]
[[a.b]]
key = { inner = 1 }`))
	if err != nil {
		t.Fatal(err)
	}
	for key, want := range map[string]string{"a[0].list": "f:5", "a[0].b[0]": "f:8", "a[1].b[1].key.inner": "f:12", "a[1].absent": "f:9", "z": "f"} {
		if got := doc.Place(key); got != want {
			t.Errorf("%s is at %s, want %s", key, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("name = “a”\r\nfile = \"a\\b.tif\"\n[[item]]\nyear = 1.5\nplace = [1,\n2]")
	f.Add("\xff\xfea\x00=\x001\x00")
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := decode(text); err != nil && !strings.HasPrefix(err.Error(), "f.toml") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}
