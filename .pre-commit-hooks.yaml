# A table or a parent can break a file that was not itself changed, so each hook looks at whole folders.
- id: tariff-validate
  name: Validate tariff rule files
  description: Check the schema, names, units, dimensions, ranges, cycles and checks of every rule file.
  entry: tariff validate
  args: [.]
  language: python
  pass_filenames: false
  always_run: true
- id: tariff-test
  name: Test tariff rule files
  description: Run the expect entries of every network file.
  entry: tariff test
  args: [.]
  language: python
  pass_filenames: false
  always_run: true
