# frozen_string_literal: true

# Compares each page of a book with the single page that it was made from, without Pixwarp.
# Usage: check_book.rb BOOK PAGE...   The last page must not have been encoded again.

# A little-endian TIFF's directories, as tags with their bytes.
class Tiff
  SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4].freeze
  CHILDREN = [34_665, 34_853].freeze

  def initialize(path) = @bytes = File.binread(path)

  def pages(offset = @bytes.unpack1("V", offset: 4))
    return [] if offset.zero?

    link = offset + 2 + (12 * @bytes.unpack1("v", offset:))
    [directory(offset), *pages(@bytes.unpack1("V", offset: link))]
  end

  def strips(page) = page[273].zip(page[279]).map { |start, size| @bytes[start, size] }.join

  private

  def directory(offset) = Array.new(@bytes.unpack1("v", offset:)) { field(offset + 2 + (12 * _1)) }.to_h

  def field(offset)
    tag, type, count, place = @bytes.unpack("vvVV", offset:)
    size = SIZES[type] * count
    values = @bytes[size > 4 ? place : offset + 8, size]
    [tag, CHILDREN.include?(tag) ? directory(place) : numbers(values, type)]
  end

  def numbers(values, type) = { 3 => values.unpack("v*"), 4 => values.unpack("V*") }.fetch(type, values)
end

# How the strips are cut, ordered and predicted, which is the writer's own affair.
LAYOUT = [266, 273, 278, 279, 317, 347, 531, 532].freeze
PAGE_NUMBER = 297

def luma_table(bytes) = bytes[/\xff\xdb\x00\x43\x00.{64}/mn]

book_path, *page_paths = ARGV
book = Tiff.new(book_path)
abort "the book has #{book.pages.size} pages" unless book.pages.size == page_paths.size

page_paths.zip(book.pages).each_with_index do |(path, page), index|
  single = Tiff.new(path)
  original = single.pages.first
  original[PAGE_NUMBER] &&= [index, page_paths.size]
  lost = original.except(*LAYOUT).reject { |tag, value| page[tag] == value }.keys
  abort "#{path}: the tags #{lost} were not kept" unless lost.empty?
  abort "#{path} lacks the tags to be tested" unless [700, 33_723, 34_665, 34_853].all? { original.key?(_1) }

  before = single.strips(original)
  after = book.strips(page)
  abort "#{path} grew from #{before.size} to #{after.size} bytes" if after.size * 3 > before.size * 4
  abort "#{path} was#{" not" if before == after} encoded again" unless (before == after) == (path == page_paths.last)
  next unless original.key?(347)

  abort "#{path} has another JPEG quality" unless luma_table(page[347]) == luma_table(original[347])
end
