package format

import (
	"archive/zip"
	"compress/flate"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/sqlstat/sqlstat/loader/internal/input"
	"github.com/sqlstat/sqlstat/loader/internal/table"
	"github.com/sqlstat/sqlstat/loader/internal/xlsx"
)

// readArchive reads the one data file of a zip archive.
func readArchive(ctx context.Context, job *table.Job) (table.Schema, error) {
	archive, err := zip.NewReader(job.Data, job.Data.Size())
	if archive == nil { // an error beside an archive is about paths, which are not used here
		return table.Schema{}, err
	}
	member, err := chooseMember(job, archive.File)
	if err != nil {
		return table.Schema{}, err
	}
	schema, err := readMember(ctx, job, member)
	if err != nil {
		return table.Schema{}, fmt.Errorf("%s: %w", table.List(member.Name), err)
	}
	return schema, nil
}

// chooseMember passes over what travels with data, such as a codebook in PDF.
// A .txt file is data only where nothing else is.
func chooseMember(job *table.Job, members []*zip.File) (*zip.File, error) {
	files := slices.DeleteFunc(slices.Clone(members), func(f *zip.File) bool {
		return f.FileInfo().IsDir() || strings.HasPrefix(path.Base(f.Name), ".") || strings.HasPrefix(f.Name, "__MACOSX/")
	})
	data := withExtension(files, dataExtensions())
	if len(data) == 0 {
		data = withExtension(files, []string{".txt", ".dat"})
	}
	if len(files) == 1 {
		data = files
	}
	switch {
	case len(data) == 0:
		return nil, errors.New("this zip archive holds no data file; unpack it or, if it is a spreadsheet, save it as .xlsx")
	case len(data) > 1:
		return nil, fmt.Errorf("this zip archive holds several data files, %s; unpack it and name those to load", listNames(data))
	case len(files) > 1:
		others := slices.DeleteFunc(files, func(f *zip.File) bool { return f == data[0] })
		job.Notef("read %s from the archive, and skipped %s", listNames(data), listNames(others))
	}
	return data[0], nil
}

func dataExtensions() []string {
	// Data that cannot be read counts too, or its README would load in its place.
	unread := []string{".xls", ".xlsb", ".ods", ".por", ".sas7bdat", ".rds", ".rda", ".rdata", ".gz", ".zip"}
	extensions := slices.Concat(jsonExtensions, []string{".csv", ".tsv", ".tab"}, unread)
	for _, f := range formats {
		extensions = append(extensions, f.extensions...)
	}
	return extensions
}

func withExtension(files []*zip.File, extensions []string) []*zip.File {
	return slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return !slices.Contains(extensions, extensionOf(f)) })
}

func extensionOf(f *zip.File) string { return strings.ToLower(path.Ext(f.Name)) }

func listNames(files []*zip.File) string {
	var names []string
	for _, f := range files {
		names = append(names, f.Name)
	}
	return table.List(names...)
}

// readMember unpacks one level only, so that limits on expansion do not multiply.
func readMember(ctx context.Context, job *table.Job, member *zip.File) (table.Schema, error) {
	const encrypted = 1 // a bit of the flags
	switch {
	case member.Flags&encrypted != 0:
		return table.Schema{}, errors.New("it has a password; unpack it first")
	case member.Method != zip.Store && member.Method != zip.Deflate:
		return table.Schema{}, fmt.Errorf("zip's compression method %d is not read; unpack it first", member.Method)
	case input.ExpandsTooFar(member, job.Data.Size()):
		return table.Schema{}, table.ErrExpansion
	}
	r, err := member.Open()
	if err != nil {
		return table.Schema{}, table.Damaged("its header cannot be read (%v)", err)
	}
	file, err := input.Save(ctx, r)
	if err != nil {
		return table.Schema{}, describeUnzipError(err)
	}
	defer file.Close()
	job.Data, job.Ext = file.SectionReader, extensionOf(member)
	schema, err := readFile(ctx, job)
	if errors.Is(err, xlsx.ErrNotWorkbook) {
		return table.Schema{}, errors.New("it is an archive within an archive; unpack it first")
	}
	return schema, err
}

// describeUnzipError tells a fault of the archive from one of the temporary file.
func describeUnzipError(err error) error {
	_, corrupt := errors.AsType[flate.CorruptInputError](err)
	if corrupt || errors.Is(err, zip.ErrChecksum) || errors.Is(err, zip.ErrFormat) || errors.Is(err, io.ErrUnexpectedEOF) {
		return table.Damaged("it does not unpack (%v)", err)
	}
	return err
}
