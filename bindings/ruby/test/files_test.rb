# frozen_string_literal: true

require "tempfile"
require_relative "helper"

class FilesTest < PixwarpTest
  def setup = @folder = Pathname(Dir.mktmpdir)
  def teardown = @folder.rmtree

  def test_a_bilevel_tif_is_g4_under_any_name
    noise(1).tap { _1.resolution = [204, 98] }.write(path = @folder.join("größe 📄.tif"))
    assert_path_exists path
    assert_equal CApi::IFF_TIFF_G4, CApi.pixGetInputFormat(Pix.read(path))
    assert_equal "#<Pixwarp::Pix 37x21, 1 bpp, 204x98 dpi>", Pix.read(path.to_s, &:inspect)
  end

  def test_strings_and_ios_hold_files
    assert_same_pixels noise(32), Pix.decode(noise(32).encode(:tiff_lzw))
    @folder.join("out").open("w+b") do |file|
      noise(4).write(file, format: :png)
      assert_same_pixels noise(4), Pix.read(file.tap(&:rewind))
    end
    assert_operator noise.encode(:jpeg, quality: 20).size, :<, noise.encode(:jpeg, quality: 95).size
  end

  def test_pages_are_written_appended_and_walked
    PageWriter.open(book = @folder.join("book.tif")) { _1 << noise(1) << noise(32) }
    PageWriter.open(book, append: true) { _1.add(noise(8), format: :tiff_packbits) }
    assert_equal [1, 32, 8], Pix.each_page(book).map(&:depth)
    assert_equal 3, Pix.page_count(book)
    assert_same_pixels noise(32), Pix.read(book, page: 1)
  end

  def test_pages_go_through_an_io
    PageWriter.open(io = StringIO.new("".b)) { _1 << noise(1) << noise(16) }
    assert_equal [1, 16], Pix.each_page(io.tap(&:rewind)).map(&:depth)
  end

  def test_formats_have_their_short_names
    assert_equal [noise.encode(:jpeg, quality: 9), noise.encode(:tiff)],
                 [noise.encode(:jpg, quality: 9), noise.encode(:tif)]
    noise.write(path = @folder.join("out"), format: :jpg)
    assert_equal :jpeg, Document.open(path) { _1.describe(0).format }
  end

  def test_a_files_name_gives_the_format
    Tempfile.open(["page", ".PNG"]) do |file|
      noise.write(file)
      assert_equal noise.encode(:png), File.binread(file.path)
    end
    @folder.join("out.jpg").open("w") { Job.keep.run(StringIO.new(noise.encode(:png)), _1) }
    assert_equal :jpeg, Document.open(@folder.join("out.jpg")) { _1.describe(0).format }
    assert_match(/format:/, assert_raises(ArgumentError) { noise.write(StringIO.new) }.message)
  end

  def test_sixteen_bits_are_big_endian
    assert_equal 0x1234, Pix.new(1, 1, 16, pixels: "\x12\x34")[0, 0]
  end

  def test_a_tempfile_holds_what_was_written_to_its_path
    Tempfile.create(["page", ".png"], binmode: true) do |file|
      noise.write(file.path)
      assert_same_pixels noise, Pix.decode(file.read)
    end
  end
end
