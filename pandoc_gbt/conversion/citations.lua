-- Turn the markers of citations.tex back into the commands that they stand for.

local function command(element)
  return element and element.t == "Code" and element.text:match("^gbt:(.+)$")
end

function Inlines(inlines)
  local result = pandoc.List()
  for index, element in ipairs(inlines) do
    local name = command(inlines[index - 1])
    if name and element.t == "Cite" and element.content[1].t == "RawInline" then
      local arguments = element.content[1].text:match("[%[{].*$")
      result[#result] = pandoc.RawInline("latex", "\\" .. name .. arguments)
    elseif command(element) then
      result:insert(pandoc.RawInline("latex", "\\" .. command(element)))
    else
      result:insert(element)
    end
  end
  return result
end
