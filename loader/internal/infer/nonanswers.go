package infer

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/internal/pattern"
	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// nonAnswer matches a phrase for a missing answer that is a whole label or one
// of its parts, as in "(VOL) Don't know/Refused" or "-9. Refused". It does not
// match "Refused treatment".
var nonAnswer = regexp.MustCompile(`(?i)^(?:.*(?:[/,;:.)\]]|\d|\s-|\sor\s)|)[\s-]*(` + strings.Join([]string{
	`(?:I )?(?:don.?t|do not) know`, `can.?t (?:choose|say)`, `dk`, `refus(?:ed?|al)(?: to answer)?`, `declined to answer`,
	`(?:I )?prefer not to (?:say|answer)`, `no (?:answer|response)`, `not (?:answered|asked|applicable|ascertained)`,
	`inapplicable`, `iap`, `skipped`, `missing`,
	`wei(?:ß|ss) nicht`, `keine angabe`, `verweigert`, `weet niet`, `geen antwoord`, `vet (?:ej|inte|ikke)`, `ved ikke`,
	`ne sai[st] pas`, `refus`, `sans réponse`, `no (?:sabe|contesta|responde)`, `não (?:sabe|respondeu)`, `non (?:s[ao]|risponde)`,
}, "|") + `)\s*(?:$|[/,;.(\[-]|or\s)`)

// nonAnswerIn returns the last phrase that makes a label a non-answer, or "".
func nonAnswerIn(label string) string {
	const longest = 80
	if len(label) > longest {
		return ""
	}
	if m := nonAnswer.FindStringSubmatch(label); m != nil {
		return m[1]
	}
	return ""
}

// noteNonAnswers gives the --missing for labels such as "Refused" that the file
// does not declare missing. They would rank among the answers.
func (p *Plan) noteNonAnswers() {
	var names []string
	uses := map[string]int{}
	for _, c := range p.columns {
		found := false
		for _, code := range c.Codes {
			if c.used[code.Value] && !code.Missing && nonAnswerIn(code.Label) != "" {
				uses[code.Label]++
				found = true
			}
		}
		if found {
			names = append(names, c.Name)
		}
	}
	if len(names) == 0 {
		return
	}
	labels := slices.SortedFunc(maps.Keys(uses), func(a, b string) int { return cmp.Or(uses[b]-uses[a], cmp.Compare(a, b)) })
	p.opts.Notef("labels such as %s count as answers in %s, because the file does not declare them missing; to make them NULL, use %s",
		table.List(labels[0]), columnsOrCount(names), p.missingFlags(labels))
}

func columnsOrCount(names []string) string {
	if len(names) > 3 {
		return table.Count(len(names), "column")
	}
	return table.Columns(names)
}

// missingFlags returns a few flags that blank the labels, the first ones first.
// Each is a glob where that takes no answer along.
func (p *Plan) missingFlags(labels []string) string {
	const most = 6
	var flags []string
	for len(labels) > 0 && len(flags) < most {
		value, rest := labels[0], labels[1:]
		glob := "*" + nonAnswerIn(value) + "*"
		covers := func(label string) bool { return pattern.Match(glob, label) }
		if slices.ContainsFunc(rest, covers) && !p.hasAnswerLike(glob) {
			value, rest = glob, slices.DeleteFunc(rest, covers)
		}
		flags, labels = append(flags, "--missing "+shellQuote("*="+value)), rest
	}
	return strings.Join(flags, " ")
}

// hasAnswerLike reports whether glob matches a real answer, or might.
func (p *Plan) hasAnswerLike(glob string) bool {
	for _, c := range p.columns {
		if c.manyLevels && c.words > 0 {
			return true
		}
		for level := range c.levels {
			if !c.used[level] && pattern.Match(glob, level) {
				return true
			}
		}
		for _, code := range c.Codes {
			if pattern.Match(glob, code.Label) && nonAnswerIn(code.Label) == "" {
				return true
			}
		}
	}
	return false
}

// shellQuote returns s as one word of a shell's command line.
func shellQuote(s string) string {
	s = oneLine(s)
	if strings.Contains(s, "'") && !strings.ContainsAny(s, "\"$`\\!") {
		return `"` + s + `"`
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}
