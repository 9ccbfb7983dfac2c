"""One function for each tool: values and typed settings in, values out.

A field of a settings class has the name of the option that sets it. Each result carries its
`findings`, or a pair file's `meta`: what the stage has to say in its record.
"""
