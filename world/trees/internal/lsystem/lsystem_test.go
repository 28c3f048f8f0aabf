package lsystem

import (
	"errors"
	"io/fs"
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"

	"standwalk/assets/grammars"
)

func derive(text string, age float64, seed uint64) (Word, error) {
	g, err := Parse(text)
	if err != nil {
		return Word{}, err
	}
	return g.Derive(age, seed)
}

func mustDerive(t *testing.T, text string, seed uint64) Word {
	t.Helper()
	word, err := derive(text, 3, seed)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return word
}

func TestDerivations(t *testing.T) {
	for text, want := range map[string]string{
		"#define steps 5\n@b\na -> ab\nb -> a":                                                            "abaababa",
		"#define steps 2\n@F\nF --> F[+F]-F":                                                              "F[+F]-F[+F[+F]-F]-F[+F]-F",
		"@A(9)A(4)\nA(t) : t>5 -> B(t+1)CD(t^0.5,t-2)":                                                    "B(10)CD(3,7)A(4)",
		"@A(age)\nA(n) : n > 0 → F(n)A(n-1)\nA(n) : * ->":                                                 "F(3)F(2)F(1)",
		"@A(1)A(1,2)A\nA(x,y) -> B(y,x)":                                                                  "A(1)B(2,1)A",
		"@F(1+2*3, 2^3^2, -2^2, 8/4/2, 7%4, 1-2-3, 2e-1, 2^-1)":                                           "F(7,512,-4,1,3,-4,0.2,0.5)",
		"@F(1<2 && 2<=1, 1!=2 || 0, !0, 1==1, min(2,3), max(2,3), abs(-2), sqrt(9), floor(1.7), sin(30))": "F(0,1,1,1,2,3,2,3,1,0.5)",
		"\ufeff#define a 2 /* 压缩率\r\n1 */\r\n#define b a*a # square\r\n@A\r\nA -> F(b)\r\n  //F":          "F(4)//F",
		"#define l 5\n@A(1)\nA(l) -> F(l)":                                                                "F(1)",
		"#define steps 3\n@B(2)A(4,4)\nA(x,y) : y <= 3 -> A(x*2,x+y)\nA(x,y) : y > 3 -> B(x)A(x/y,0)\nB(x) : x < 1 -> C\nB(x) : x >= 1 -> B(x-1)": "CB(2)A(4,3)",
	} {
		if got := mustDerive(t, text, 0).String(); got != want {
			t.Errorf("%q\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestPrintedPearGrammar(t *testing.T) {
	text, err := grammars.Files.ReadFile("printed.lsys")
	if err != nil {
		t.Fatal(err)
	}
	// The widths are 0.06 times powers of 0.707.
	const b, scaffold = "B(0.7,0.04242)", "!(0.04242)F(0.7)[&(40)!(0.0299909)F(0.49)]" +
		"!(0.0299909)F(0.7)[^(40)!(0.0212036)F(0.7)]!(0.0269918)F(0.7)"
	const d, leader = "D(2,0.04242)", "!(0.04242)F(2)[&(40)!(0.0299909)F(1.4)]/(180)F(0.8)[&(40)!(0.0299909)F(1.4)]!(0.02121)F(0.4)"
	const first = "!(0.06)F(1)[&(60)" + b + "]/(160)[&(60)" + b + "]/(160)F(0.5)[&(40)" + b + "]/(180)" + d
	if got := mustDerive(t, "#define steps 1\n"+string(text), 0).String(); got != first {
		t.Errorf("after one step:\n got %s\nwant %s", got, first)
	}
	word := mustDerive(t, string(text), 0)
	if want := strings.NewReplacer(b, scaffold, d, leader).Replace(first); word.String() != want {
		t.Errorf("at the end:\n got %s\nwant %s", word, want)
	}
	axes, err := word.Draw()
	if err != nil || len(axes) != 12 || math.Abs(axes[0].Length-4.7) > 1e-9 || axes[1].Joint != 1 {
		t.Errorf("drew %+v, %v; want 12 axes on a stem of 4.7 m", axes, err)
	}
}

func TestStochasticRulesFollowTheirWeights(t *testing.T) {
	const text = "#define steps 13\n@A(12)\nA(n) : n > 0 -> A(n-1)A(n-1)\nA(n) -> x : 3\nA(n) -> y : 1\nA(n) : n < 0 -> z : 9"
	word := mustDerive(t, text, 1).String()
	if x := strings.Count(word, "x"); len(word) != 4096 || x < 2980 || x > 3160 || strings.Contains(word, "z") {
		t.Errorf("%d of %d modules are x, want about 3072 of 4096", x, len(word))
	}
	if mustDerive(t, text, 1).String() != word || mustDerive(t, text, 2).String() == word {
		t.Error("the seed does not decide the word")
	}
}

func TestTurtle(t *testing.T) {
	for text, want := range map[string]mgl64.Vec3{
		"F(2)": {0, 0, 2}, "+(90)F": {0, 1, 0}, "-(90)F": {0, -1, 0}, "&(90)F": {1, 0, 0}, "^(90)F": {-1, 0, 0},
		"/(90)&(90)F": {0, 1, 0}, `\(90)&(90)F`: {0, -1, 0}, "F(3)|F": {0, 0, 2}, "f(2)F": {0, 0, 3},
		"F[&(90)F]F[+(90)F(2)]": {0, 2, 2}, "&(90)/(50)$^(90)F": {0, 0, 1}, "+F\n#define delta 90": {0, 1, 0},
	} {
		axes, err := mustDerive(t, "@"+text, 0).Draw()
		if err != nil {
			t.Fatal(err)
		}
		last := axes[len(axes)-1].Points
		if got := last[len(last)-1]; got.Sub(want).Len() > 1e-9 {
			t.Errorf("%s ends at %v, want %v", text, got, want)
		}
	}
}

func TestErrorsGiveLineAndColumn(t *testing.T) {
	for text, want := range map[string]string{
		"@A\nA(l) -> F(l*)":                 `line 2, column 13: expected a number`,
		"@A\n\nA(l) -> F(k)":                `line 3, column 11: "k" is not a parameter`,
		"@A\nA -> F\n   [F":                 `line 3, column 4: this "[" is never closed`,
		"@A\nA -> F]":                       `line 2, column 7: this "]" closes`,
		"@A\nA F":                           `line 2, column 3: expected "->"`,
		"@A(1":                              `line 1, column 5: expected ")", but the line ends`,
		"@A(1.2.3)":                         `line 1, column 4: "1.2.3" is not a number`,
		"@A(tan(1))":                        `line 1, column 4: there is no function tan`,
		"@A\n@B":                            `line 2, column 1: this is a second axiom`,
		"A -> B":                            `line 1, column 1: the grammar has no axiom`,
		"#define age 2":                     `line 1, column 9: "age" is already defined`,
		"#defin a 2":                        `line 1, column 1: #defin is neither`,
		"#format 2\n@F":                     `line 1, column 1: this Standwalk reads`,
		"@F /* 压":                           `line 1, column 4: this comment`,
		"@A(0)\nA(x) -> F(1/x)":             `line 2, column 9: parameter 1 of F comes to +Inf`,
		"@F(" + strings.Repeat("(", 20_000): `line 1, column 68: this expression nests`,
	} {
		_, err := derive(text, 1, 0)
		if _, placed := errors.AsType[*Error](err); !placed || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %s", text, err, want)
		}
	}
}

func TestRunawayGrammarsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"@A\nA -> AA":                             "200000 modules at step 18",
		"@A\nA -> FA":                             "200 steps",
		"#define steps 1e9\n@A":                   "limits are 0 and 200",
		"#define steps 15\n@F\nF -> FF":           "20000 segments",
		"#define steps 99\n@F(1)\nF(l) -> F(l*9)": "past the limit",
		"@A":                                     "draws nothing",
		"@[F]\n" + strings.Repeat(" ", MaxBytes): "65536 bytes",
		"@A\nA : 0" + strings.Repeat("+0", 5000) + " -> B\nA -> AA": "characters of rules",
	} {
		word, err := derive(text, 1, 0)
		if err == nil {
			_, err = word.Draw()
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %q in it", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	names, _ := fs.Glob(grammars.Files, "*.lsys")
	for _, name := range names {
		text, _ := grammars.Files.ReadFile(name)
		f.Add(string(text))
	}
	f.Add("#define steps 3\n@A(1)\nA(t) : t>0 && !t -> [+F(t^2)]f$A(t-1) : 2 /* c */")
	f.Fuzz(func(t *testing.T, text string) {
		word, err := derive(text, 5, 1)
		if fault, ok := errors.AsType[*Error](err); ok && (fault.Line < 1 || fault.Column < 1 || fault.Line+fault.Column > len(text)+3) {
			t.Fatalf("the place of %v is outside the text", err)
		}
		if err != nil {
			return
		}
		axes, _ := word.Draw()
		for i, a := range axes {
			if a.Parent >= i || (a.Parent < 0) != (i == 0) || len(a.Points) < 2 || math.IsNaN(a.Points[len(a.Points)-1].Len()) {
				t.Fatalf("axis %d is %+v", i, a)
			}
		}
	})
}
