-- Pandoc makes “引号” a quotation like any other, and then sets its marks in the Western font.
-- Around Chinese text, keep them as the characters that were typed.

local function is_chinese(text)
  return text:find("[\228-\233][\128-\191][\128-\191]") ~= nil
end

local function mark(character)
  if FORMAT == "docx" then
    local run = '<w:r><w:rPr><w:rFonts w:hint="eastAsia"/></w:rPr><w:t>%s</w:t></w:r>'
    return pandoc.RawInline("openxml", run:format(character))
  end
  return pandoc.RawInline(FORMAT == "typst" and "typst" or "latex", character)
end

local function quoted(element)
  if is_chinese(pandoc.utils.stringify(element.content)) then
    local double = element.quotetype == "DoubleQuote"
    element.content:insert(1, mark(double and "“" or "‘"))
    element.content:insert(mark(double and "”" or "’"))
    return element.content
  end
end

-- Straight after a Chinese character pandoc sees no quotation, yet still converts its marks.
local function word(element)
  local text = element.text
  if FORMAT == "docx" or not is_chinese(text) then
    return nil
  end
  local inlines, start = pandoc.List(), 1
  for at, character in text:gmatch("()(\226\128[\156\157])") do
    inlines:extend({ pandoc.Str(text:sub(start, at - 1)), mark(character) })
    start = at + #character
  end
  inlines:insert(pandoc.Str(text:sub(start)))
  return inlines
end

function Pandoc(document)
  local body = pandoc.walk_block(pandoc.Div(document.blocks), { Quoted = quoted, Str = word })
  return pandoc.Pandoc(body.content, document.meta)
end
