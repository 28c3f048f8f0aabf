package inventory

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"standwalk/internal/table"
)

// fate is a Status, or the absence of any trace of the tree.
type fate Status

const gone = fate(Stump + 1)

// fateWords lists the codes of each fate. The first is its name in --status-map.
var fateWords = [...]string{
	Alive: "alive live living l a healthy good fair poor dying declining damaged ok normal 活 活立木 存活 活木 健康 亚健康 正常 良好 良 优 好 中 一般 差",
	Snag:  "dead snag d standingdead deadstanding 死 死亡 枯 枯死 枯立 枯立木 死木",
	Log:   "log fallen down downed windthrown windthrow uprooted deadfallen deaddown 倒木 枯倒木 风倒 风倒木",
	Stump: "stump st cut felled harvested logged removed 伐桩 伐根 采伐 采伐木 已伐",
	gone:  "gone g missing absent notfound prior 消失",
}

func fateName(f fate) string { return strings.Fields(fateWords[f])[0] }

// fateOf looks a code up whole, and then by its first word: "dead, broken".
func fateOf(code string) (fate, bool) {
	words := strings.FieldsFunc(code, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 || strings.HasPrefix(code, "dead top") {
		return 0, false
	}
	for _, word := range []string{strings.Join(words, ""), words[0]} {
		if i := slices.IndexFunc(fateWords[:], func(list string) bool { return listed(list, word) }); i >= 0 {
			return fate(i), true
		}
	}
	return 0, false
}

// answerOf reads a code that means something only under its header, as 1 under "dead".
func answerOf(header, code string) (fate, bool) {
	yes, no := listed("1 true t yes y x 是", code), listed("0 false f no n 否", code)
	stem, _ := census(header)
	asksDead, asksAlive := listed("dead isdead mortality 是否死亡", stem), listed("alive isalive live 是否存活", stem)
	switch {
	case (asksDead && yes) || (asksAlive && no):
		return fate(Snag), true
	case (asksDead && no) || (asksAlive && yes):
		return fate(Alive), true
	case stem == "statuscd": // the US Forest Inventory and Analysis codes
		f, ok := map[string]fate{"0": gone, "1": fate(Alive), "2": fate(Snag), "3": fate(Stump)}[code]
		return f, ok
	}
	return 0, false
}

// readStatuses gives a fate to every code in the status column.
func (r *reader) readStatuses() error {
	r.statuses = map[string]fate{"": fate(Alive)}
	if sheet := strings.ToLower(r.Sheet); !r.has(roleStatus) && (strings.Contains(sheet, "snag") || strings.HasPrefix(sheet, "dead") || strings.HasPrefix(sheet, "枯")) {
		r.statuses[""] = fate(Snag)
		r.warnf("took every tree as dead, from the sheet's name")
	}
	for _, code := range slices.Sorted(maps.Keys(r.options.StatusMap)) {
		f, ok := fateOf(strings.ToLower(r.options.StatusMap[code]))
		if !ok {
			return r.errorf("--status-map %s=%s: use alive, dead, log, stump or gone", code, r.options.StatusMap[code])
		}
		if !r.has(roleStatus) {
			return r.errorf("--status-map needs a status column: name it with --columns status=NAME")
		}
		r.statuses[strings.ToLower(code)] = f
	}
	if !r.has(roleStatus) {
		return nil
	}
	var unknown []string
	saysAlive, letters := false, false
	seen := map[string]bool{"": true}
	for _, row := range r.Rows {
		text := r.text(row, roleStatus)
		code := strings.ToLower(text)
		if seen[code] {
			continue
		}
		seen[code] = true
		f, ok := r.statuses[code]
		if !ok {
			f, ok = answerOf(r.Columns[r.fields[roleStatus].column].Name, code)
		}
		if !ok {
			f, ok = fateOf(code)
			letters = letters || listed("b c e", code)
		}
		if r.statuses[code] = f; !ok {
			unknown = append(unknown, text)
		}
		saysAlive = saysAlive || listed("l live alive living 活 活立木 存活", code)
	}
	if len(unknown) == 0 {
		return nil
	}
	slices.Sort(unknown)
	// Digits, and grades A to E, mean what each survey says they mean.
	if len(seen) > 2 && !saysAlive && (letters || strings.Trim(unknown[0], "0123456789") == "") {
		return r.errorf("%q holds the codes %s: say what they mean, as in --status-map %s=alive (or dead, log, stump, gone), or ignore them with --columns status=none",
			r.header(roleStatus), table.List(unknown, 12), table.Brief(unknown[0]))
	}
	// Where a survey has a code for the living, its other codes are for the rest.
	assumed := fate(Alive)
	if saysAlive {
		assumed = fate(Snag)
	}
	for _, code := range unknown {
		r.statuses[strings.ToLower(code)] = assumed
	}
	r.warnf("took %s in %q as %s; if that is wrong, add --status-map %s=alive (or dead, log, stump, gone)",
		table.List(unknown, 12), r.header(roleStatus), fateName(assumed), table.Brief(unknown[0]))
	return nil
}
