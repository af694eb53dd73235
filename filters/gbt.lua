-- pandoc-gbt as a Lua filter. It hands the document to the Python program, together with the facts
-- of the run that a JSON filter cannot see. `pandoc-gbt install` writes it with a full path below.

local COMMAND = { "pandoc-gbt" }

PANDOC_VERSION:must_be_at_least("2.17")

local function strings(values)
  local list = pandoc.MetaList({})
  for _, value in ipairs(values or {}) do
    list:insert(pandoc.MetaString(tostring(value)))
  end
  return list
end

local function reader_has(extension)
  for _, name in ipairs(PANDOC_READER_OPTIONS.extensions) do
    if name == extension then
      return true
    end
  end
  return false
end

-- Read by pandoc_gbt/pandoc/facts.py.
local function facts()
  local options = PANDOC_WRITER_OPTIONS
  -- Quarto gives pandoc a copy of the manuscript, in another folder.
  local original = quarto and quarto.doc and quarto.doc.input_file
  return {
    ["inputs"] = strings(original and { original } or PANDOC_STATE.input_files),
    ["folders"] = strings(PANDOC_STATE.resource_path),
    ["scripts"] = reader_has("subscript"),
    ["toc"] = options.table_of_contents,
    ["number-sections"] = options.number_sections,
    ["number-offset"] = strings(options.number_offset),
    ["top-level-division"] = tostring(options.top_level_division):match("%a+$"),
    ["template"] = options.reference_doc,
    ["data-folder"] = PANDOC_STATE.user_data_dir,
  }
end

-- With no command, `pandoc-gbt convert` started this pandoc, and waits at the end of its pipes.
-- It answers on standard input only where the system has no name for another pipe.
local function relay(document)
  local pipe = os.getenv("PANDOC_GBT_ANSWERS")
  local answers = pipe and assert(io.open(pipe, "rb")) or io.stdin
  io.stdout:write("\30pandoc-gbt\30", FORMAT, " ", pandoc.write(document, "json"), "\n")
  io.stdout:flush()
  return pandoc.read(answers:read("l"), "json")
end

local function call(document)
  local arguments = { table.unpack(COMMAND, 2) }
  table.insert(arguments, FORMAT)
  return pandoc.utils.run_json_filter(document, COMMAND[1], arguments)
end

function Pandoc(document)
  document.meta["pandoc-gbt-facts"] = facts()
  document.meta["pandoc-gbt-keys-are-text"] =
    not (reader_has("citations") or reader_has("latex_macros"))
  document = (COMMAND[1] and call or relay)(document)
  for _, name in ipairs({ "pandoc-gbt-facts", "pandoc-gbt-keys-are-text", "reference-doc" }) do
    document.meta[name] = nil
  end
  return document
end
