package cli

// ScenarioFlags are embedded in every command that takes a scenario.
type ScenarioFlags struct {
	Scenario string `arg:"" optional:"" help:"A scenario file, or a bundled name from \"standwalk list\" (default: valley)."`

	Trees   string `group:"Scenario" placeholder:"FILE" help:"A stem map: CSV, TSV, text, XLSX, SVS or GeoJSON."`
	DEM     string `group:"Scenario" placeholder:"FILE" name:"dem" help:"An elevation model: GeoTIFF, ESRI ASCII, SRTM .hgt or greyscale PNG."`
	Species string `group:"Scenario" placeholder:"NAME" help:"The species of rows that name none."`
	Year    int    `group:"Scenario" placeholder:"N" help:"The year to show; 0 is the scenario's start."`
	Plan    string `group:"Scenario" placeholder:"NAME" default:"none" help:"A plan of the scenario, or a saved plan's file (default: none)."`
	Seed    *int64 `group:"Scenario" placeholder:"N" help:"Replace the scenario's random seed."`

	Quality string `group:"Drawing" placeholder:"draft|live|film" enum:",draft,live,film" default:"" help:"live is the moving window's; film is the default for shot and record."`
	Threads int    `group:"Drawing" placeholder:"N" help:"Cores to use (default: all)."`
	SIMD    string `group:"Drawing" placeholder:"on|off" name:"simd" enum:"on,off" default:"on" help:"off draws with the portable kernels, for measuring."`
}
