package grid

import (
	"regexp"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

const qualtrics = "Qualtrics"

// surveyHeader recognises the header of a survey tool's export and completes
// the variables from it. It returns the number of header rows and the tool.
func surveyHeader(variables []table.Variable, top []entry) (rows int, tool string) {
	switch {
	case len(top) > 2 && importID.MatchString(top[2].first()):
		rows = 3
	case len(top) > 1 && importID.MatchString(top[1].first()):
		return 2, qualtrics // someone has deleted the question text
	case len(top) > 1 && isQualtrics(top[0].Record, top[1].Record),
		len(top) > 2 && isTranslatedQualtrics(top[0].Record, top[1].Record, top[2].Record):
		rows = 2
	case len(top) > 1 && isSurveyMonkey(top[0].Record, top[1].Record):
		nameSurveyMonkey(variables, top[0].Record, top[1].Record)
		return 2, "SurveyMonkey"
	default:
		return 1, ""
	}
	for i := range variables {
		variables[i].Label = top[1].text(i)
	}
	return rows, qualtrics
}

var importID = regexp.MustCompile(`^\{\s*["']ImportId["']\s*:`)

// qualtricsFields pairs the names of Qualtrics' own fields with their
// descriptions, which no respondent would give as answers.
var qualtricsFields = map[[2]string]bool{
	{"v1", "responseid"}:                           true,
	{"v2", "responseset"}:                          true,
	{"v8", "startdate"}:                            true,
	{"responseid", "responseid"}:                   true,
	{"startdate", "startdate"}:                     true,
	{"enddate", "enddate"}:                         true,
	{"recordeddate", "recordeddate"}:               true,
	{"status", "responsetype"}:                     true,
	{"userlanguage", "userlanguage"}:               true,
	{"externalreference", "externaldatareference"}: true,
}

func isQualtrics(names, questions Record) bool {
	differ, known := false, false
	for i := range names.Cells {
		differ = differ || names.text(i) != questions.text(i)
		known = known || qualtricsFields[[2]string{squash(names.text(i)), squash(questions.text(i))}]
	}
	return differ && known
}

var responseID, hasDigit = regexp.MustCompile(`^R_\w+$`), regexp.MustCompile(`\d`)

// qualtricsValues has what Qualtrics' own fields hold. Their names are English
// in every language.
var qualtricsValues = map[string]*regexp.Regexp{
	"v1": responseID, "responseid": responseID,
	"startdate": hasDigit, "enddate": hasDigit, "recordeddate": hasDigit, "progress": hasDigit, "duration(inseconds)": hasDigit,
}

// isTranslatedQualtrics looks for a second row that describes each of those
// fields in other words, over a row that fills them.
func isTranslatedQualtrics(names, questions, answers Record) bool {
	descriptions, hasID := map[string]bool{}, false
	for i := range names.Cells {
		value := qualtricsValues[squash(names.text(i))]
		switch {
		case value == nil || !value.MatchString(answers.text(i)):
		case value.MatchString(questions.text(i)) || !isAnswer(questions.text(i)):
			return false
		default:
			descriptions[questions.text(i)] = true
			hasID = hasID || value == responseID
		}
	}
	return (hasID || len(descriptions) > 1) && questions.numbers() == 0
}

// isSurveyMonkey looks for a second row that is blank under the respondent's
// ID, which no data row is, or that has SurveyMonkey's word for a plain answer.
func isSurveyMonkey(questions, parts Record) bool {
	plain, choice := false, false
	for i := range parts.Cells {
		part := parts.text(i)
		if part == "Open-Ended Response" {
			return true
		}
		plain = plain || part == "Response" && questions.text(i) != ""
		choice = choice || part != "" && questions.text(i) == ""
	}
	if squash(questions.text(0)) != "respondentid" || parts.text(0) != "" {
		// Someone may have deleted the respondents' details.
		return plain && choice && questions.text(0) != "" && questions.filled() > 1
	}
	return plain || choice || squash(questions.text(1)) == "collectorid" && parts.text(1) == ""
}

// nameSurveyMonkey joins each question, which stands only over the first of
// its columns, to the row or choice beneath it.
func nameSurveyMonkey(variables []table.Variable, questions, parts Record) {
	question := ""
	for i := range variables {
		part := parts.text(i)
		if q := questions.text(i); q != "" || part == "" {
			question = q
		}
		switch part {
		case "":
			variables[i].Name = question
		case "Response", "Open-Ended Response":
			variables[i] = table.Variable{Name: question, Label: question}
		default:
			text := joinParts(question, part)
			variables[i] = table.Variable{Name: text, Label: text}
		}
	}
}

var separators = strings.NewReplacer(" ", "", "_", "")

// squash makes "Respondent ID", "RespondentID" and "respondent_id" equal.
func squash(s string) string {
	return strings.ToLower(separators.Replace(s))
}
