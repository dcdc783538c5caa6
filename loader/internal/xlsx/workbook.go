package xlsx

import (
	"archive/zip"
	"errors"
	"path"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/table"
)

// A workbook holds what its sheets have in common.
type workbook struct {
	job   *table.Job
	files map[string]*zip.File // by name, in lower case

	sheets   []sheetRef
	parts    map[string]string // names by type, such as "styles"
	date1904 bool
	styles   []style
	strings  sharedStrings
}

type sheetRef struct {
	name, part string
	hidden     bool
}

// maxEntries limits the lists of a workbook: Excel allows 65,490 styles.
const maxEntries = 1 << 20

var errEntries = errors.New("the workbook has over a million sheets or styles, which is the limit; copy the data to a new one")

func openWorkbook(job *table.Job) (*workbook, error) {
	archive, err := zip.NewReader(job.Data, job.Data.Size())
	if archive == nil {
		return nil, table.Damaged("offset %d: the zip directory cannot be read (%v)", job.Data.Size(), err)
	}
	b := &workbook{job: job, files: map[string]*zip.File{}, parts: map[string]string{}}
	for _, f := range archive.File {
		b.files[strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(f.Name, `\`, "/"), "/"))] = f
	}
	if b.files["_rels/.rels"] == nil {
		return nil, ErrNotWorkbook
	}
	if _, err := b.readRelationships(""); err != nil {
		return nil, err
	}
	main := b.parts["officeDocument"]
	if strings.HasSuffix(main, ".bin") {
		return nil, errors.New("this is a binary .xlsb workbook; save it as .xlsx")
	}
	return b, b.readSheetList(main)
}

// readRelationships notes the parts to which one refers, and returns those
// that are worksheets, by ID.
func (b *workbook) readRelationships(from string) (map[string]string, error) {
	dir, base := path.Split(from)
	p := b.open(dir + "_rels/" + base + ".rels")
	worksheets := map[string]string{}
	for range p.children {
		target, absolute := strings.CutPrefix(p.attr("Target"), "/")
		if !absolute {
			target = path.Join(dir, target)
		}
		if kind := path.Base(p.attr("Type")); kind == "worksheet" {
			worksheets[p.attr("Id")] = target
		} else {
			b.parts[kind] = target
		}
		if len(worksheets)+len(b.parts) > maxEntries {
			return nil, errEntries
		}
	}
	return worksheets, p.err
}

func (b *workbook) readSheetList(main string) error {
	worksheets, err := b.readRelationships(main)
	if err != nil {
		return err
	}
	p := b.open(main)
	for name := range p.children {
		switch name {
		case "workbookPr":
			b.date1904 = p.attr("date1904") == "1" || p.attr("date1904") == "true"
		case "sheets":
			for range p.children {
				if part, ok := worksheets[p.attr("id")]; ok {
					delete(worksheets, p.attr("id"))
					b.sheets = append(b.sheets, sheetRef{p.attr("name"), part, p.attr("state") != "" && p.attr("state") != "visible"})
				}
			}
		}
	}
	if p.err == nil && len(b.sheets) == 0 {
		return errors.New("this document has no worksheet; export the data as .xlsx or CSV")
	}
	return p.err
}
