package cli

import "errors"

type calibrateCmd struct{}

func (*calibrateCmd) Run(*Env) error { return errors.ErrUnsupported }
