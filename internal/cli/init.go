package cli

import "errors"

type initCmd struct{}

func (*initCmd) Run(*Env) error { return errors.ErrUnsupported }
