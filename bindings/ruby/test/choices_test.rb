# frozen_string_literal: true

require_relative "helper"

class ChoicesTest < PixwarpTest
  SHIFT = Transform.translation(9, 9)
  BEYOND = [[-9, -9], [30, 0], [30, 20], [0, 20]].freeze
  CORNERS = { white: 255, black: 0, paper: 200, repeat: 200, transparent: 0, [70, 70, 70] => 70 }.freeze

  def gray = Pix.new(40, 30, 8, pixels: "\xc8".b * 1200)

  def drawn_with(fill)
    [gray.warp(SHIFT, fill:, canvas: :same), gray.rotate(degrees: 30, fill:), gray.rotate(0.5, fill:),
     gray.rectify(BEYOND, fill:, filter: :bicubic), Job.warp(SHIFT, fill:).apply(gray),
     Job.rotate(degrees: 30, fill:).apply(gray), Job.rectify(BEYOND, fill:).apply(gray),
     Job.paper("90x20px", fill:).apply(gray)]
  end

  def test_a_fill_means_the_same_wherever_it_is_given
    CORNERS.each do |fill, corner|
      assert_equal [[corner, fill == :transparent]] * 8, drawn_with(fill).map { [_1[0, 0] & 255, _1.alpha?] }, fill
    end
  end

  def test_deskewing_and_aligning_take_every_fill
    page = Pix.read(PAGE)
    crooked = page.rotate(0.05)
    [crooked.deskew(fill: :transparent), Job.auto(fill: :transparent).apply(crooked)].each do |level|
      assert_equal [0, 255], [level[0, 0] & 255, level[600, 800] & 255]
    end
    dim = page.to_gray.tap { _1.pixels = _1.pixels.tr("\xff".b, "\xc8".b) }
    assert_equal 200, Template.new(page).align(dim.crop(30, 30, 1200, 1600), fill: :paper)[0, 0]
  end

  def test_a_choice_that_makes_no_sense_says_what_does
    assert_match(/#warp/, assert_raises(ArgumentError) { gray.translate(1, 1, fill: :paper) }.message)
    assert_match(/:same, :fit/, assert_raises(ArgumentError) { gray.warp(SHIFT, canvas: :page) }.message)
    assert_raises(ArgumentError) { gray.scale(2, method: :linear, filter: :linear) }
    assert_refused(:argument, "existing image") { gray.deskew(fill: :keep) }
  end

  def test_radians_keep_the_canvas_with_any_filter
    assert_equal [40, 50], [false, true].map { gray.rotate(Math::PI / 6, filter: :bicubic, expand: _1).width }
    assert_equal 40, gray.rotate(0.5, fill: :paper).width
  end

  def test_images_and_jobs_scale_alike
    assert_same_pixels Job.scale(1.5, 2, filter: :bicubic).apply(noise), noise.scale(1.5, 2, filter: :bicubic)
    assert_same_pixels Job.scale_to(width: 20).apply(noise), noise.scale_to(width: 20, filter: :default)
    assert_same_pixels noise(1).thumbnail(width: 9), Job.thumbnail(width: 9).apply(noise(1))
  end

  def test_original_tiff_keeps_the_compression
    compressions = %i[tiff_original tiff].map do |format|
      Job.scale(2).run(StringIO.new(noise.encode(:tiff_lzw)), written = StringIO.new("".b), format:)
      Document.decode(written.string).compression(0)
    end
    assert_equal %i[lzw deflate], compressions
  end

  def test_documents_pass_over_the_thumbnails_that_pix_counts
    Dir.mktmpdir do |folder|
      book = File.join(folder, "book.tif")
      page = Pix.read(PAGE)
      PageWriter.open(book) { _1 << page << page.thumbnail(width: 100) << noise }
      system("tiffset", "-d", "1", "-s", "254", "1", book, exception: true)
      assert_equal [3, 2], [Pix.page_count(book), Document.page_count(book)]
      assert_same_pixels noise, Document.read(book, page: 1)
      assert_equal [1275, 37], Document.each_page(book).map(&:width)
    end
  end
end
